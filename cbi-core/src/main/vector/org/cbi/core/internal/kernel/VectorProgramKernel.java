package org.cbi.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** Runs of a program in vector {@link Lanes}, two vectors at a time, which share the reading of the code. */
final class VectorProgramKernel extends ProgramKernel {
    private static final int NEXT = Lanes.COUNT;

    @Override
    boolean fitsLanes() {
        return 2 * NEXT <= LANES;
    }

    @Override
    public void products(int[] code, double[] slots, long @Nullable [] flags) {
        for (int lane = 0; lane < LANES; lane += 2 * NEXT) {
            if (flags == null) {
                products(code, slots, ORIGIN + lane);
            } else {
                products(code, slots, flags, lane);
            }
        }
    }

    @Override
    public void weighted(int[] code, double[] slots, double[] constants, long @Nullable [] flags) {
        for (int lane = 0; lane < LANES; lane += 2 * NEXT) {
            if (flags == null) {
                weighted(code, slots, constants, ORIGIN + lane);
            } else {
                weighted(code, slots, constants, flags, lane);
            }
        }
    }

    private static void products(int[] code, double[] slots, int origin) {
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
        }
    }

    private static void products(int[] code, double[] slots, long[] flags, int lane) {
        int origin = ORIGIN + lane;
        LongVector lowFlags = Lanes.load(flags, lane);
        LongVector highFlags = Lanes.load(flags, lane + NEXT);
        long floorBits = Double.doubleToRawLongBits(FLOOR);
        for (int at = 0; at < code.length; at++) {
            DoubleVector low = Lanes.broadcast(0.0);
            DoubleVector high = low;
            LongVector lowAny = Lanes.broadcast(0L);
            LongVector highAny = lowAny;
            for (int first = code[at]; first >= 0; at += 2, first = code[at]) {
                int a = origin + LANES * first;
                int b = origin + LANES * code[at + 1];
                DoubleVector lowA = Lanes.load(slots, a);
                DoubleVector lowB = Lanes.load(slots, b);
                low = low.add(lowA.mul(lowB));
                lowAny = lowAny.or(lowA.reinterpretAsLongs().min(lowB.reinterpretAsLongs()));
                DoubleVector highA = Lanes.load(slots, a + NEXT);
                DoubleVector highB = Lanes.load(slots, b + NEXT);
                high = high.add(highA.mul(highB));
                highAny = highAny.or(highA.reinterpretAsLongs().min(highB.reinterpretAsLongs()));
            }
            int out = origin + LANES * ~code[at];
            low.intoArray(slots, out);
            high.intoArray(slots, out + NEXT);
            lowFlags = lowFlags.or(low.reinterpretAsLongs().sub(floorBits).and(lowAny.neg()));
            highFlags = highFlags.or(high.reinterpretAsLongs().sub(floorBits).and(highAny.neg()));
        }
        lowFlags.intoArray(flags, lane);
        highFlags.intoArray(flags, lane + NEXT);
    }

    private static void weighted(int[] code, double[] slots, double[] constants, int origin) {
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
        }
    }

    private static void weighted(int[] code, double[] slots, double[] constants, long[] flags, int lane) {
        int origin = ORIGIN + lane;
        LongVector lowFlags = Lanes.load(flags, lane);
        LongVector highFlags = Lanes.load(flags, lane + NEXT);
        long floorBits = Double.doubleToRawLongBits(FLOOR);
        for (int at = 0; at < code.length; at++) {
            DoubleVector low = Lanes.broadcast(0.0);
            DoubleVector high = low;
            LongVector lowAny = Lanes.broadcast(0L);
            LongVector highAny = lowAny;
            for (int first = code[at]; first >= 0; at += 2, first = code[at]) {
                int a = origin + LANES * first;
                DoubleVector weight = Lanes.broadcast(constants[code[at + 1]]);
                DoubleVector lowA = Lanes.load(slots, a);
                low = low.add(lowA.mul(weight));
                lowAny = lowAny.or(lowA.reinterpretAsLongs().min(weight.reinterpretAsLongs()));
                DoubleVector highA = Lanes.load(slots, a + NEXT);
                high = high.add(highA.mul(weight));
                highAny = highAny.or(highA.reinterpretAsLongs().min(weight.reinterpretAsLongs()));
            }
            int out = origin + LANES * ~code[at];
            low.intoArray(slots, out);
            high.intoArray(slots, out + NEXT);
            lowFlags = lowFlags.or(low.reinterpretAsLongs().sub(floorBits).and(lowAny.neg()));
            highFlags = highFlags.or(high.reinterpretAsLongs().sub(floorBits).and(highAny.neg()));
        }
        lowFlags.intoArray(flags, lane);
        highFlags.intoArray(flags, lane + NEXT);
    }
}
