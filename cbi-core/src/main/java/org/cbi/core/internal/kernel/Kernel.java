package org.cbi.core.internal.kernel;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A semiring's arithmetic on one kind of array. A subclass need only say how to store a value and how to add one term;
 * a tuned one also overrides the four loops.
 *
 * @param <V> the semiring's values
 * @param <A> the array that holds them
 */
public abstract class Kernel<V, A> {
    /** Set by {@link Vectorised} before the kernel is shared. */
    @Nullable
    String twinName;

    /** Found on first use. It has no state, so a race does no harm. */
    private @Nullable Kernel<V, A> twin;

    /** Room for {@code capacity} entries, with no particular contents. */
    public Cells<V> allocate(int capacity) {
        return new ArrayCells<>(this, capacity);
    }

    /** Cells that hold the given entries. */
    public final Cells<V> tabulate(int length, IntFunction<V> entries) {
        Cells<V> cells = allocate(length);
        cells.fill(length, entries);
        return cells;
    }

    /** Cells that hold nothing but the identity of ⊗. */
    public final Cells<V> ones(int length) {
        V one = one();
        return tabulate(length, i -> one);
    }

    /** The memory that an entry takes, or an estimate where entries are objects. */
    public abstract int bytesPerEntry();

    /** About how many times longer than on doubles a term takes. */
    public double slowness() {
        return 1;
    }

    /** The identity of ⊗. */
    protected abstract V one();

    protected abstract A newArray(int length);

    protected abstract V get(A array, int i);

    protected abstract void set(A array, int i, V value);

    /** Sets a range to the identity of ⊕. */
    protected abstract void clear(A array, int from, int to);

    /** Whether an entry is zero and absorbs under ⊗, so that its terms can be skipped. */
    protected abstract boolean isZero(A array, int i);

    /** Whether ⊕, if it selects, takes entry {@code i} over entry {@code j}. */
    protected abstract boolean exceeds(A array, int i, int j);

    /** Copies a run of entries. A kernel whose entries take several places in its array overrides this. */
    protected void copy(A source, int from, A target, int to, int length) {
        System.arraycopy(source, from, target, to, length);
    }

    /** {@code out[k] = source[indices[k]]}, or zero where the index is negative. */
    protected void gather(A out, A source, int[] indices, int length) {
        clear(out, 0, length);
        for (int k = 0; k < length; k++) {
            if (indices[k] >= 0) {
                copy(source, indices[k], out, k, 1);
            }
        }
    }

    /** {@code out[o] ⊕= a[p] ⊗ b[q]}. */
    protected abstract void term(A out, int o, A a, int p, A b, int q);

    /** {@code out[o + os[k]] ⊕= a[p + ps[k]] ⊗ b[q + qs[k]]} for each k. */
    protected void terms(A out, int o, int[] os, A a, int p, int[] ps, A b, int q, int[] qs) {
        for (int k = 0; k < os.length; k++) {
            term(out, o + os[k], a, p + ps[k], b, q + qs[k]);
        }
    }

    /** {@code out[o + i] ⊕= a[p + i] ⊗ b[q]} for i below n. */
    protected void scaledRow(A out, int o, A a, int p, A b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o + i, a, p + i, b, q);
        }
    }

    /** {@code out[o + i] ⊕= a[p + i] ⊗ b[q + i]} for i below n. */
    protected void pairedRow(A out, int o, A a, int p, A b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o + i, a, p + i, b, q + i);
        }
    }

    /** {@code out[o] ⊕= a[p + i] ⊗ b[q + i]} for i below n. */
    protected void dotRow(A out, int o, A a, int p, A b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o, a, p + i, b, q + i);
        }
    }

    /** {@code out[i] ⊕= part[i]} for i below n. */
    final void accumulate(A out, A part, int n) {
        A unit = newArray(1);
        set(unit, 0, one());
        scaledRow(out, 0, part, 0, unit, 0, n);
    }

    /** {@code out = ⊕ a ⊗ b}. */
    final void contract(Loop loop, A out, A a, A b, Workers workers) {
        Kernel<V, A> rows = loop.inLanes && VectorStart.OF_JVM.admits(loop.terms()) ? twin() : this;
        if (loop.outer.length == 0) {
            clear(out, 0, loop.length());
            rows.block(loop, out, 0, a, 0, b, 0);
        } else if (!loop.isLarge()) {
            workers.checkpoint().run();
            clear(out, 0, loop.length());
            rows.walk(loop, loop.outer, out, 0, a, 0, b, 0);
        } else {
            new Pieces(loop).contract(rows, out, a, b, workers);
        }
    }

    final Kernel<V, A> twin() {
        Kernel<V, A> found = twin;
        if (found == null) {
            found = Vectorised.twin(this);
            twin = found;
        }
        return found;
    }

    /** Adds the blocks that an odometer over these axes reaches from a starting point. */
    final void walk(Loop loop, int[] axes, A out, int outStart, A a, int aStart, A b, int bStart) {
        int[] digits = new int[axes.length];
        int o = outStart;
        int p = aStart;
        int q = bStart;
        int at;
        do {
            block(loop, out, o, a, p, b, q);
            for (at = 0; at < axes.length; at += Contraction.AXIS) {
                boolean carry = ++digits[at] == axes[at + Contraction.SIZE];
                int step = carry ? 1 - digits[at] : 1;
                o += step * axes[at + loop.out.column()];
                p += step * axes[at + loop.a.column()];
                q += step * axes[at + loop.b.column()];
                if (!carry) {
                    break;
                }
                digits[at] = 0;
            }
        } while (at < axes.length);
    }

    private void block(Loop loop, A out, int o, A a, int p, A b, int q) {
        int[] os = loop.out.offsets();
        int[] ps = loop.a.offsets();
        int[] qs = loop.b.offsets();
        int n = loop.row;
        if (n == 1) {
            terms(out, o, os, a, p, ps, b, q, qs);
        } else if (!loop.b.alongRow()) {
            scaledRows(out, o, os, a, p, ps, b, q, qs, n);
        } else if (!loop.a.alongRow()) {
            scaledRows(out, o, os, b, q, qs, a, p, ps, n);
        } else if (loop.out.alongRow()) {
            for (int k = 0; k < os.length; k++) {
                pairedRow(out, o + os[k], a, p + ps[k], b, q + qs[k], n);
            }
        } else {
            for (int k = 0; k < os.length; k++) {
                dotRow(out, o + os[k], a, p + ps[k], b, q + qs[k], n);
            }
        }
    }

    private void scaledRows(A out, int o, int[] os, A a, int p, int[] ps, A b, int q, int[] qs, int n) {
        for (int k = 0; k < os.length; k++) {
            if (!isZero(b, q + qs[k])) {
                scaledRow(out, o + os[k], a, p + ps[k], b, q + qs[k], n);
            }
        }
    }
}
