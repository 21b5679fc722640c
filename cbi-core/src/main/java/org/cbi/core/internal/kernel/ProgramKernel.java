package org.cbi.core.internal.kernel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes runs of a straight-line program of non-negative weights, for one case or for {@link #LANES} at once. The code
 * of a run lists, for each sum, the operands of its terms in pairs, and then the complement of the slot that takes it.
 *
 * <p>Both forms multiply and add in the same order, so they give the same bits. Each also reports <i>underflow</i>: a
 * sum below the {@link #FLOOR}, although some term of it has no zero operand.
 */
public abstract class ProgramKernel {
    /** The cases that are computed at once. They lie side by side in each slot. */
    public static final int LANES = 16;

    /**
     * Where the first slot of lanes starts. The collector puts a large array at the start of a region, so after its header
     * and these doubles each slot fills whole cache lines.
     */
    public static final int ORIGIN = 6;

    /** The floor above which a sum loses less to products that are not normal doubles than to rounding. */
    public static final double FLOOR = 0x1p-960;

    /** No two operands of this size or more have a product below the floor. Constants are never smaller. */
    public static final double SMALL = 0x1p-480;

    /** The kernel for lanes, in a JVM that has the vector module. Plain loops gain nothing from lanes. */
    public static Optional<ProgramKernel> inLanes() {
        return Vectorised.twin(ProgramKernel.class).filter(ProgramKernel::fitsLanes);
    }

    /** Orders weights as they are ordered, but for zero, which comes last. */
    public static long rank(double weight) {
        return Double.doubleToRawLongBits(weight) + Long.MAX_VALUE;
    }

    /**
     * A run for one case, whose second operands are the slots again, or constants. Returns the least {@link #rank} of its
     * sums. If no operand of a program is {@link #SMALL}, nothing has underflowed.
     */
    public static long one(int[] code, double[] slots, double[] seconds) {
        long least = Long.MAX_VALUE;
        double sum = 0;
        for (int at = 0; at < code.length; ) {
            sum += slots[code[at]] * seconds[code[at + 1]];
            at += 2;
            if (code[at] < 0) {
                slots[~code[at++]] = sum;
                least = Math.min(least, rank(sum));
                sum = 0;
            }
        }
        return least;
    }

    /** The same run more slowly, which says whether it underflowed. */
    public static boolean underflows(int[] code, double[] slots, double[] seconds) {
        boolean underflow = false;
        for (int at = 0; at < code.length; at++) {
            double sum = 0;
            boolean positive = false;
            for (; code[at] >= 0; at += 2) {
                sum += slots[code[at]] * seconds[code[at + 1]];
                positive |= slots[code[at]] > 0 && seconds[code[at + 1]] > 0;
            }
            slots[~code[at]] = sum;
            underflow |= positive && sum < FLOOR;
        }
        return underflow;
    }

    /** Whether two of this machine's vectors are no wider than the lanes. */
    abstract boolean fitsLanes();

    /** A run in lanes, whose terms are products of two slots. If there are flags, that of a lane which underflows turns negative. */
    public abstract void products(int[] code, double[] slots, long @Nullable [] flags);

    /** A run in lanes, whose terms are a slot times a constant. */
    public abstract void weighted(int[] code, double[] slots, double[] constants, long @Nullable [] flags);
}
