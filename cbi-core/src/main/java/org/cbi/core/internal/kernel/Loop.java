package org.cbi.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Contraction} bound to domain sizes. It has three levels: an odometer steps from block to block, a block
 * lists the offsets of its rows, and a row is a run of adjacent entries. A small table is a single block, and where no
 * long run exists a row is a single term.
 *
 * <p>The three operands can swap roles, so one loop serves a message and both of the messages that come back.
 */
public final class Loop {
    /**
     * One table's view of the loop.
     *
     * @param column which of an axis's strides is this table's
     * @param length the table's number of entries
     * @param alongRow whether the table advances along a row, or gives it one entry
     * @param offsets where each row of a block starts
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and read in the hottest loops
    record Operand(int column, int length, boolean alongRow, int[] offsets) {
        private boolean isZero(Cells<?> cells, int k, int row) {
            for (int i = 0; i < (alongRow ? row : 1); i++) {
                if (!cells.isZero(offsets[k] + i)) {
                    return false;
                }
            }
            return true;
        }

        private Operand at(int[] rows, int count) {
            int[] chosen = new int[count];
            for (int k = 0; k < count; k++) {
                chosen[k] = offsets[rows[k]];
            }
            return new Operand(column, length, alongRow, chosen);
        }
    }

    final Operand out;
    final Operand a;
    final Operand b;
    final int row;

    /** Whether the rows are worth the vector module. */
    final boolean inLanes;

    /** The odometer's axes, innermost first, in the form of {@link Contraction#AXIS}. */
    final int[] outer;

    private final long terms;

    // Made on first use. They are immutable, so a race does no harm.
    private @Nullable Loop towardsA;
    private @Nullable Loop towardsB;

    Loop(Operand out, Operand a, Operand b, int row, boolean inLanes, int[] outer, long terms) {
        this.inLanes = inLanes;
        this.out = out;
        this.a = a;
        this.b = b;
        this.row = row;
        this.outer = outer;
        this.terms = terms;
    }

    /** The loop of {@code a = ⊕ out ⊗ b}. */
    public Loop towardsA() {
        Loop loop = towardsA;
        if (loop == null) {
            loop = new Loop(a, out, b, row, inLanes, outer, terms);
            towardsA = loop;
        }
        return loop;
    }

    /** The loop of {@code b = ⊕ out ⊗ a}. */
    public Loop towardsB() {
        Loop loop = towardsB;
        if (loop == null) {
            loop = new Loop(b, out, a, row, inLanes, outer, terms);
            towardsB = loop;
        }
        return loop;
    }

    /** This loop without the rows in which either of these operands is all zero, if it is a single block. */
    public Loop withoutZeros(Cells<?> first, Cells<?> second) {
        if (outer.length > 0) {
            return this;
        }
        int[] kept = new int[out.offsets.length];
        int count = 0;
        for (int k = 0; k < kept.length; k++) {
            kept[count] = k;
            count += a.isZero(first, k, row) || b.isZero(second, k, row) ? 0 : 1;
        }
        return new Loop(out.at(kept, count), a.at(kept, count), b.at(kept, count), row, inLanes, outer, terms);
    }

    /** The number of entries that the loop writes. */
    public int length() {
        return out.length;
    }

    /** The number of products in the contraction, zeros included. */
    public long terms() {
        return terms;
    }

    /** Whether the loop is long enough for threads to share. */
    public boolean isLarge() {
        return terms >= Pieces.LARGE_LOOP && outer.length > 0;
    }

    /** An upper bound on the binary logarithm of the number of terms that make one entry. */
    int termsPerEntryBits() {
        return Long.numberOfLeadingZeros(out.length) - Long.numberOfLeadingZeros(terms) + 1;
    }
}
