package org.cbi.core.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Binds contractions for one use, and gives those of the same shape the same {@link Loop}. The steps of a long model have
 * only a few shapes. It remembers a bounded number, and is safe to share between threads.
 */
public final class Loops {
    private static final int MOST_SLOTS = 1 << 12;

    /** A loop with a longer index map is too large to keep on the chance that its shape comes again. */
    private static final int LONGEST_MAP = 64;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Bound(int[] shape, Loop loop) {}

    private final int listed;

    /** By the hash code of the shape. What they hold is immutable, so a race does no harm. */
    private final @Nullable Bound[] slots;

    /** For about this many contractions. See {@link Contraction#bind(int[], int)} for {@code listed}. */
    public Loops(int contractions, int listed) {
        this.listed = listed;
        slots = new Bound[4 * Integer.highestOneBit(Math.min(contractions, MOST_SLOTS / 4) | 1)];
    }

    /** The loop for these domain sizes. Two results are the same object only if their shapes and sizes agree. */
    public Loop bind(Contraction contraction, int[] sizes) {
        int[] shape = contraction.shape(sizes);
        int slot = (Arrays.hashCode(shape) * 0x9E3779B9 >>> Short.SIZE) & (slots.length - 1);
        Bound known = slots[slot];
        if (known != null && Arrays.equals(known.shape, shape)) {
            return known.loop;
        }
        Loop loop = contraction.bind(sizes, listed);
        if (loop.out.offsets().length <= LONGEST_MAP) {
            slots[slot] = new Bound(shape, loop);
        }
        return loop;
    }
}
