package org.cbi.core.internal.kernel;

/**
 * Computes runs of a straight-line program of non-negative weights, for one case or for {@link #LANES} at once. The code
 * of a run lists, for each sum, the operands of its terms in pairs, and then the complement of the slot that takes it.
 *
 * <p>Every form multiplies and adds in the same order, so all give the same bits. Each also reports <i>underflow</i>: a
 * sum below a given floor, although some term of it has no zero operand.
 */
public class ProgramKernel {
    /** The cases that are computed at once. They lie side by side in each slot. */
    public static final int LANES = 16;

    /**
     * Where the first slot of lanes starts. The collector puts a large array at the start of a region, so after its header
     * and these doubles each slot fills whole cache lines.
     */
    public static final int ORIGIN = 6;

    /** The floor above which a sum loses less to products that are not normal doubles than to rounding. */
    public static final double FLOOR = 0x1p-960;

    /** The same kernel on vectors, in a JVM that has them. */
    public static ProgramKernel fastest() {
        return Vectorised.twin(ProgramKernel.class, new ProgramKernel());
    }

    /** A run for one case, whose second operands are the slots again, or constants. Says whether it underflowed. */
    public static boolean one(int[] code, double[] slots, double[] seconds, double floor) {
        boolean underflow = false;
        double sum = 0;
        for (int at = 0, first = 0; at < code.length; ) {
            sum += slots[code[at]] * seconds[code[at + 1]];
            at += 2;
            if (code[at] < 0) {
                for (int i = first; sum < floor && i < at; i += 2) {
                    underflow |= slots[code[i]] > 0 && seconds[code[i + 1]] > 0;
                }
                slots[~code[at++]] = sum;
                first = at;
                sum = 0;
            }
        }
        return underflow;
    }

    /** A run in lanes, whose terms are products of two slots. It makes a lane's flag negative if that underflows. */
    public void products(int[] code, double[] slots, double floor, long[] flags) {
        plain(code, slots, slots, 1, floor, flags);
    }

    /** A run in lanes, whose terms are a slot times a constant. */
    public void weighted(int[] code, double[] slots, double[] constants, double floor, long[] flags) {
        plain(code, slots, constants, 0, floor, flags);
    }

    /** Four lanes at a time. The step between the lanes of a second operand is 1 for a slot, and 0 for a constant. */
    private static void plain(int[] code, double[] slots, double[] seconds, int step, double floor, long[] flags) {
        int width = step == 0 ? 1 : LANES;
        for (int lane = 0; lane < LANES; lane += 4) {
            int origin = ORIGIN + lane;
            for (int at = 0; at < code.length; at++) {
                int first = at;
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
                int low = (s0 < floor ? 1 : 0) | (s1 < floor ? 2 : 0) | (s2 < floor ? 4 : 0) | (s3 < floor ? 8 : 0);
                for (; low != 0; low &= low - 1) {
                    int own = origin + Integer.numberOfTrailingZeros(low);
                    long any = 0;
                    for (int i = first; i < at; i += 2) {
                        any |= Math.min(
                                Double.doubleToRawLongBits(slots[own + LANES * code[i]]),
                                Double.doubleToRawLongBits(seconds[step * own + width * code[i + 1]]));
                    }
                    flags[own - ORIGIN] |= -any;
                }
                int out = origin + LANES * ~code[at];
                slots[out] = s0;
                slots[out + 1] = s1;
                slots[out + 2] = s2;
                slots[out + 3] = s3;
            }
        }
    }
}
