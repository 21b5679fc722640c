package org.cbi.junctiontree.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Scratch space that callers borrow. A thread usually gets back what it gave. Safe to share between threads. */
public final class Pool<T> {
    /** Slots lie a cache line apart, so that threads do not slow each other. */
    private static final int SPACING = 16;

    private static final int SLOTS = 64;

    private final AtomicReferenceArray<T> idle = new AtomicReferenceArray<>(SLOTS * SPACING);

    /** Null if none is idle. */
    public @Nullable T take() {
        int own = ownSlot();
        T taken = null;
        for (int i = 0; taken == null && i < SLOTS; i++) {
            taken = idle.getAndSet((own + i) % SLOTS * SPACING, null);
        }
        return taken;
    }

    public void give(T scratch) {
        idle.lazySet(ownSlot() * SPACING, scratch);
    }

    private static int ownSlot() {
        return (int) (Thread.currentThread().getId() % SLOTS);
    }
}
