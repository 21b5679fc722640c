package org.cbi.elimination.internal.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Kernel;

/**
 * The cells of each node of a tree, kept from one evaluation to the next. Cells that are released serve other nodes,
 * since fresh memory is slow. Threads may work on different nodes at once.
 */
public final class Store<V> {
    /** Smaller cells are not worth sharing. */
    private static final int SMALL = 64;

    private final IntFunction<Kernel<V, ?>> kernels;
    private final Cells<V> none;
    private final Cells<V>[] cells;
    private final double budget;
    private final boolean keepsSmall;

    /** Released cells by capacity. It guards {@code held}, the capacity of all cells that are not small. */
    private final TreeMap<Integer, Deque<Cells<V>>> free = new TreeMap<>();

    private long held;

    /**
     * Released cells are let go rather than let the store pass {@code budget} entries.
     *
     * @param keepsSmall whether a node keeps small cells when they are released; if not, they are garbage
     */
    @SuppressWarnings("unchecked") // the array never leaves this class
    public Store(IntFunction<Kernel<V, ?>> kernels, int nodes, double budget, boolean keepsSmall) {
        this.keepsSmall = keepsSmall;
        this.kernels = kernels;
        this.budget = budget;
        none = kernels.apply(0).allocate(0);
        cells = (Cells<V>[]) new Cells<?>[nodes];
        Arrays.fill(cells, none);
    }

    public Cells<V> get(int node) {
        return cells[node];
    }

    /** The node's cells, to be overwritten with this many entries. */
    public Cells<V> reserve(int node, int length) {
        if (cells[node].capacity() < length) {
            release(node);
            cells[node] = take(kernels.apply(node), length);
        }
        return cells[node];
    }

    /** Gives up the node's cells unless they are small and kept, and says whether it did. */
    public boolean release(int node) {
        if (cells[node].capacity() < SMALL) {
            if (!keepsSmall) {
                cells[node] = none;
            }
            return !keepsSmall;
        }
        synchronized (free) {
            free.computeIfAbsent(cells[node].capacity(), capacity -> new ArrayDeque<>())
                    .push(cells[node]);
        }
        cells[node] = none;
        return true;
    }

    private Cells<V> take(Kernel<V, ?> kernel, int length) {
        if (length >= SMALL) {
            synchronized (free) {
                var fitting = free.ceilingEntry(length);
                if (fitting != null
                        && fitting.getKey() / 2 <= length
                        && fitting.getValue().element().kernel().equals(kernel)) {
                    return pop(fitting);
                }
                held += length;
                while ((double) held > budget && !free.isEmpty()) {
                    held -= pop(free.lastEntry()).capacity();
                }
            }
        }
        return kernel.allocate(length);
    }

    private Cells<V> pop(Map.Entry<Integer, Deque<Cells<V>>> entry) {
        if (entry.getValue().size() == 1) {
            free.remove(entry.getKey());
        }
        return entry.getValue().pop();
    }
}
