package org.cbi.core.internal.kernel;

/**
 * Computes runs of a straight-line program of non-negative weights, for one case or for {@link #LANES} at once. The code
 * of a run lists, for each sum, the operands of its terms in pairs, and then the complement of the slot that takes it.
 *
 * <p>Every form multiplies and adds in the same order, so all give the same bits. Each also notes the {@link #rank} of
 * the smallest sum other than zero. If that is {@link #isSafe}, no product has underflowed.
 */
public class ProgramKernel {
    /** The cases that are computed at once. They lie side by side in each slot. */
    public static final int LANES = 16;

    /**
     * Where the first slot of lanes starts. The collector puts a large array at the start of a region, so after its header
     * and these doubles each slot fills whole cache lines.
     */
    public static final int ORIGIN = 6;

    /** The least operand of which any two have a normal product. */
    public static final double SMALLEST = 0x1p-500;

    /** The same kernel on vectors, in a JVM that has them. */
    public static ProgramKernel fastest() {
        return Vectorised.twin(ProgramKernel.class, new ProgramKernel());
    }

    /** Orders weights as they are ordered, but for zero, which comes last. */
    public static long rank(double weight) {
        return Double.doubleToRawLongBits(weight) + Long.MAX_VALUE;
    }

    public static boolean isSafe(long rank) {
        return rank >= rank(SMALLEST);
    }

    /** A run for one case, whose second operands are the slots again, or constants. Returns the least rank. */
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

    /** A run in lanes, whose terms are products of two slots. It lowers each lane's least rank. */
    public void products(int[] code, double[] slots, long[] least) {
        plain(code, slots, slots, 1, least);
    }

    /** A run in lanes, whose terms are a slot times a constant. */
    public void weighted(int[] code, double[] slots, double[] constants, long[] least) {
        plain(code, slots, constants, 0, least);
    }

    /** Four lanes at a time. The step between the lanes of a second operand is 1 for a slot, and 0 for a constant. */
    private static void plain(int[] code, double[] slots, double[] seconds, int step, long[] least) {
        int width = step == 0 ? 1 : LANES;
        for (int lane = 0; lane < LANES; lane += 4) {
            int origin = ORIGIN + lane;
            for (int at = 0; at < code.length; at++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (; code[at] >= 0; at += 2) {
                    int a = origin + LANES * code[at];
                    int b = step * origin + width * code[at + 1];
                    s0 += slots[a] * seconds[b];
                    s1 += slots[a + 1] * seconds[b + step];
                    s2 += slots[a + 2] * seconds[b + 2 * step];
                    s3 += slots[a + 3] * seconds[b + 3 * step];
                }
                int out = origin + LANES * ~code[at];
                slots[out] = s0;
                slots[out + 1] = s1;
                slots[out + 2] = s2;
                slots[out + 3] = s3;
                least[lane] = Math.min(least[lane], rank(s0));
                least[lane + 1] = Math.min(least[lane + 1], rank(s1));
                least[lane + 2] = Math.min(least[lane + 2], rank(s2));
                least[lane + 3] = Math.min(least[lane + 3], rank(s3));
            }
        }
    }
}
