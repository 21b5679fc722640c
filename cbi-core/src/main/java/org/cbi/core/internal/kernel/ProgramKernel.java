package org.cbi.core.internal.kernel;

import java.util.Optional;

/**
 * Computes runs of a straight-line program of non-negative weights, for one case or for {@link #LANES} at once. The code
 * of a run lists, for each sum, the operands of its terms in pairs, and then the complement of the slot that takes it.
 *
 * <p>Both forms multiply and add in the same order, so they give the same bits. Each also reports <i>underflow</i>: a
 * sum below a given floor, although some term of it has no zero operand.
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

    /** A rank below that of every normal double. */
    public static final long UNDERFLOW = Long.MIN_VALUE;

    /** The kernel for lanes, in a JVM that has the vector module. Plain loops gain nothing from lanes. */
    public static Optional<ProgramKernel> inLanes() {
        return Vectorised.twin(ProgramKernel.class).filter(ProgramKernel::fitsLanes);
    }

    /** Orders weights as they are ordered, but for zero, which comes last. */
    public static long rank(double weight) {
        return Double.doubleToRawLongBits(weight) + Long.MAX_VALUE;
    }

    /**
     * A run for one case, whose second operands are the slots again, or constants. It looks for underflow only once some
     * operand is {@link #SMALL}, since zeros are too common to look at each.
     *
     * @param before the least rank of any operand so far
     * @return the least rank after it, or {@link #UNDERFLOW}
     */
    public static long one(int[] code, double[] slots, double[] seconds, double floor, long before) {
        long least = before;
        double sum = 0;
        for (int at = 0, first = 0; at < code.length; ) {
            sum += slots[code[at]] * seconds[code[at + 1]];
            at += 2;
            if (code[at] < 0) {
                if (least < rank(SMALL) && sum < floor && hasPositiveTerm(code, first, slots, seconds)) {
                    least = UNDERFLOW;
                }
                slots[~code[at++]] = sum;
                least = Math.min(least, rank(sum));
                first = at;
                sum = 0;
            }
        }
        return least;
    }

    private static boolean hasPositiveTerm(int[] code, int first, double[] slots, double[] seconds) {
        boolean found = false;
        for (int at = first; !found && code[at] >= 0; at += 2) {
            found = slots[code[at]] > 0 && seconds[code[at + 1]] > 0;
        }
        return found;
    }

    /** Whether two of this machine's vectors are no wider than the lanes. */
    abstract boolean fitsLanes();

    /** A run in lanes, whose terms are products of two slots. It makes a lane's flag negative if that underflows. */
    public abstract void products(int[] code, double[] slots, double floor, long[] flags);

    /** A run in lanes, whose terms are a slot times a constant. */
    public abstract void weighted(int[] code, double[] slots, double[] constants, double floor, long[] flags);
}
