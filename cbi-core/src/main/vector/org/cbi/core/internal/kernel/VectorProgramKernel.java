package org.cbi.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** Runs of a program in vector {@link Lanes}, two vectors at a time, which share the reading of the code. */
final class VectorProgramKernel extends ProgramKernel {
    private static final int NEXT = Math.min(Lanes.COUNT, LANES / 2);

    @Override
    public void products(int[] code, double[] slots, long[] least) {
        if (NEXT < Lanes.COUNT) {
            super.products(code, slots, least);
            return;
        }
        for (int lane = 0; lane < LANES; lane += 2 * NEXT) {
            products(code, slots, least, lane);
        }
    }

    @Override
    public void weighted(int[] code, double[] slots, double[] constants, long[] least) {
        if (NEXT < Lanes.COUNT) {
            super.weighted(code, slots, constants, least);
            return;
        }
        for (int lane = 0; lane < LANES; lane += 2 * NEXT) {
            weighted(code, slots, constants, least, lane);
        }
    }

    private static void products(int[] code, double[] slots, long[] least, int lane) {
        int origin = ORIGIN + lane;
        LongVector lowLeast = Lanes.load(least, lane);
        LongVector highLeast = Lanes.load(least, lane + NEXT);
        for (int at = 0; at < code.length; at++) {
            DoubleVector low = Lanes.broadcast(0.0);
            DoubleVector high = low;
            for (int first = code[at]; first >= 0; at += 2, first = code[at]) {
                int a = origin + LANES * first;
                int b = origin + LANES * code[at + 1];
                low = low.add(Lanes.load(slots, a).mul(Lanes.load(slots, b)));
                high = high.add(Lanes.load(slots, a + NEXT).mul(Lanes.load(slots, b + NEXT)));
            }
            int out = origin + LANES * ~code[at];
            low.intoArray(slots, out);
            high.intoArray(slots, out + NEXT);
            lowLeast = lowLeast.min(low.reinterpretAsLongs().add(Long.MAX_VALUE));
            highLeast = highLeast.min(high.reinterpretAsLongs().add(Long.MAX_VALUE));
        }
        lowLeast.intoArray(least, lane);
        highLeast.intoArray(least, lane + NEXT);
    }

    private static void weighted(int[] code, double[] slots, double[] constants, long[] least, int lane) {
        int origin = ORIGIN + lane;
        LongVector lowLeast = Lanes.load(least, lane);
        LongVector highLeast = Lanes.load(least, lane + NEXT);
        for (int at = 0; at < code.length; at++) {
            DoubleVector low = Lanes.broadcast(0.0);
            DoubleVector high = low;
            for (int first = code[at]; first >= 0; at += 2, first = code[at]) {
                int a = origin + LANES * first;
                DoubleVector weight = Lanes.broadcast(constants[code[at + 1]]);
                low = low.add(Lanes.load(slots, a).mul(weight));
                high = high.add(Lanes.load(slots, a + NEXT).mul(weight));
            }
            int out = origin + LANES * ~code[at];
            low.intoArray(slots, out);
            high.intoArray(slots, out + NEXT);
            lowLeast = lowLeast.min(low.reinterpretAsLongs().add(Long.MAX_VALUE));
            highLeast = highLeast.min(high.reinterpretAsLongs().add(Long.MAX_VALUE));
        }
        lowLeast.intoArray(least, lane);
        highLeast.intoArray(least, lane + NEXT);
    }
}
