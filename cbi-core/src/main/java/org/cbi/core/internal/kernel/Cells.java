package org.cbi.core.internal.kernel;

import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * The entries of a table, flat, without their scope. Each operation overwrites these cells from others of the same
 * kernel, never from themselves, and needs the capacity to be there. Cells that nobody writes are safe to share.
 */
public interface Cells<V> {
    Kernel<V, ?> kernel();

    int length();

    int capacity();

    V get(int i);

    /** Whether an entry is zero, in a semiring where zero absorbs. Unlike {@link #get}, this never underflows. */
    boolean isZero(int i);

    /** Whether any entry {@link #isZero}. */
    default boolean hasZero() {
        for (int i = 0; i < length(); i++) {
            if (isZero(i)) {
                return true;
            }
        }
        return false;
    }

    /** Whether ⊕, if it selects, takes entry {@code i} over entry {@code j}. */
    boolean exceeds(int i, int j);

    /** Whether ⊕, if it selects, takes the first entry over the other's first. */
    boolean exceeds(Cells<V> other);

    void fill(int length, IntFunction<V> entries);

    /** Takes the entries of {@code source} at the first {@code length} indices; a negative index gives zero. */
    void gather(Cells<V> source, int[] indices, int length);

    /** Takes the result of {@code ⊕ a ⊗ b}. */
    void contract(Loop loop, Cells<V> a, Cells<V> b, Workers workers);

    /** Takes the result of {@code ⊕ a ⊗ b}, on this thread. */
    default void contract(Loop loop, Cells<V> a, Cells<V> b) {
        contract(loop, a, b, Workers.ONE);
    }

    /** New cells with the ⊕ of each entry and the other's. */
    Cells<V> plus(Cells<V> other);

    /** New cells with each entry divided by the other's, by the semiring's division. Dividing by zero gives zero. */
    default Cells<V> dividedBy(Cells<V> other, BinaryOperator<V> division) {
        return kernel().tabulate(length(), i -> division.apply(get(i), other.get(i)));
    }

    /** New cells with each entry ⊗ the single entry of {@code factor}. */
    default Cells<V> times(Cells<V> factor) {
        int[] axis = {0};
        Cells<V> product = kernel().allocate(length());
        product.contract(new Contraction(axis, axis, new int[0]).bind(new int[] {length()}), this, factor);
        return product;
    }

    /** New cells with the entries at these indices; a negative index gives zero. */
    default Cells<V> at(int... indices) {
        Cells<V> result = kernel().allocate(indices.length);
        result.gather(this, indices, indices.length);
        return result;
    }

    /** The first entry that no other {@link #exceeds}. */
    default int best() {
        int best = 0;
        for (int i = 1; i < length(); i++) {
            if (exceeds(i, best)) {
                best = i;
            }
        }
        return best;
    }
}
