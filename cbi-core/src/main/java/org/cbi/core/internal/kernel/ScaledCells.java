package org.cbi.core.internal.kernel;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Non-negative reals of any magnitude, for semirings whose ⊗ is multiplication. Entry i is {@code data[i] · 2^scale},
 * or {@code 2^(data[i] + scale)} while the entries are further apart than doubles can hold. Nothing ever underflows.
 *
 * <p>Reading every result for its range would cost as much as computing it. So the cells carry bounds on the binary
 * exponents of their non-zero entries, which follow from the operands' bounds, and are measured only when those drift.
 */
public final class ScaledCells extends ArrayCells<Double, double[]> {
    /** The exponents of normal doubles, with a margin. */
    private static final int RANGE = 1020;

    /** Two operands within this bound can be multiplied and summed within the range. */
    private static final int DRIFT = 490;

    /** The logarithms of an operand up to this length are taken once, into a copy. */
    private static final int LARGEST_COPY = 1 << 16;

    private static final double LN_2 = Math.log(2);
    private static final double LOG10_2 = Math.log10(2);

    /** Stands for {@code lowest} while the data are logarithms, which have no bounds. */
    private static final short IN_LOGS = Short.MIN_VALUE;

    // A long model has millions of these objects, and one more field would make each a fifth larger.
    private long scale;
    private short lowest;
    private short highest;

    ScaledCells(ScaledKernel kernel, int capacity) {
        super(kernel, capacity);
    }

    private boolean logs() {
        return lowest == IN_LOGS;
    }

    private DoubleKernel inLogs() {
        return ((ScaledKernel) kernel).inLogs;
    }

    private void bound(int low, int high) {
        lowest = (short) low;
        highest = (short) high;
    }

    /** The cells of a table over the sum-product or max-product semiring. */
    public static ScaledCells of(Cells<Double> cells) {
        return (ScaledCells) cells;
    }

    @Override
    public Double get(int i) {
        return logs()
                ? Math.pow(2, data[i] + scale)
                : Math.scalb(data[i], (int) Math.max(-4000, Math.min(4000, scale)));
    }

    /** The decimal logarithm of an entry, at any magnitude. */
    public double log10(int i) {
        return (logs() ? data[i] * LOG10_2 : Math.log10(data[i])) + scale * LOG10_2;
    }

    /** The decimal logarithm of the sum of the entries. They must not all be zero. */
    public double log10Sum() {
        double[] shares = new double[length];
        normalise(shares, 0);
        int best = best();
        return log10(best) - Math.log10(shares[best]);
    }

    /** Writes the entries, divided by their sum, from {@code target[at]} on. They must not all be zero. */
    public void normalise(double[] target, int at) {
        double[] weights = data;
        if (logs() || highest > 2 * DRIFT) {
            double top = data[best()];
            weights = new double[length];
            for (int i = 0; i < length; i++) {
                weights[i] = logs() ? Math.pow(2, data[i] - top) : data[i] / top;
            }
        }
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += weights[i];
        }
        for (int i = 0; i < length; i++) {
            target[at + i] = weights[i] / sum;
        }
    }

    /**
     * Draws one of the products {@code a[p + ps[k]] · b[q + qs[k]]}, in proportion to its size, and returns its k. They
     * must not all be zero.
     *
     * @param uniform a random number from 0 up to 1
     * @param weights scratch with room for all the products
     */
    public static int draw(
            ScaledCells a, int p, int[] ps, ScaledCells b, int q, int[] qs, double uniform, double[] weights) {
        boolean inRange = !a.logs() && !b.logs() && a.lowest + b.lowest >= -RANGE && a.highest + b.highest <= 2 * DRIFT;
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; !inRange && k < ps.length; k++) {
            weights[k] = a.log10(p + ps[k]) + b.log10(q + qs[k]);
            top = Math.max(top, weights[k]);
        }
        double sum = 0;
        for (int k = 0; k < ps.length; k++) {
            sum += inRange ? a.data[p + ps[k]] * b.data[q + qs[k]] : Math.pow(10, weights[k] - top);
            weights[k] = sum;
        }
        double threshold = Math.min(uniform * sum, Math.nextDown(sum));
        int drawn = 0;
        while (weights[drawn] <= threshold) {
            drawn++;
        }
        return drawn;
    }

    @Override
    public boolean isZero(int i) {
        return data[i] == (logs() ? Double.NEGATIVE_INFINITY : 0);
    }

    @Override
    public boolean exceeds(Cells<Double> other) {
        ScaledCells that = of(other);
        return !logs() && !that.logs() && scale == that.scale ? data[0] > that.data[0] : log10(0) > that.log10(0);
    }

    @Override
    public void fill(int length, IntFunction<Double> entries) {
        super.fill(length, entries);
        scale = 0;
        measure();
    }

    /** Takes entries that are given by their decimal logarithms. */
    public void fillLog10(int length, IntToDoubleFunction logarithms) {
        this.length = length;
        for (int i = 0; i < length; i++) {
            data[i] = logarithms.applyAsDouble(i) / LOG10_2;
        }
        scale = 0;
        leaveLogsIfPossible();
    }

    @Override
    public void gather(Cells<Double> source, int[] indices, int length) {
        ScaledCells from = of(source);
        this.length = length;
        (from.logs() ? inLogs() : kernel).gather(data, from.data, indices, length);
        scale = from.scale;

        lowest = from.lowest;
        highest = from.highest;
    }

    @Override
    public void contract(Loop loop, Cells<Double> first, Cells<Double> second, Workers workers) {
        ScaledCells a = of(first);
        ScaledCells b = of(second);
        length = loop.length();
        scale = a.scale + b.scale;
        int low = a.lowest + b.lowest;
        int high = a.highest + b.highest + loop.termsPerEntryBits();
        if (a.logs() || b.logs() || low < -RANGE || high > RANGE) {
            contractInLogs(loop, a, b, workers);
            return;
        }
        bound(low, high);
        kernel.contract(loop, data, a.data, b.data, workers);
        if (lowest < -DRIFT || highest > DRIFT) {
            measure();
            centre();
        }
    }

    private void contractInLogs(Loop loop, ScaledCells a, ScaledCells b, Workers workers) {
        boolean copiesA = a.logs() || a.length <= LARGEST_COPY;
        boolean copiesB = b.logs() || b.length <= LARGEST_COPY;
        double[] none = {};
        DoubleKernel rows = copiesA && copiesB
                ? inLogs()
                : new TakingLogs(inLogs(), copiesA ? none : a.data, copiesB ? none : b.data);
        rows.contract(loop, data, copiesA ? a.logarithms() : a.data, copiesB ? b.logarithms() : b.data, workers);
        leaveLogsIfPossible();
    }

    @Override
    public Cells<Double> plus(Cells<Double> other) {
        ScaledCells sum = of(kernel.allocate(length));
        sum.length = length;
        sum.scale = Math.max(scale, of(other).scale);
        inLogs().clear(sum.data, 0, length);
        for (ScaledCells part : List.of(this, of(other))) {
            inLogs().scaledRow(
                            sum.data,
                            0,
                            part.logarithms(),
                            0,
                            new double[] {(double) (part.scale - sum.scale)},
                            0,
                            length);
        }
        sum.leaveLogsIfPossible();
        return sum;
    }

    @Override
    public Cells<Double> dividedBy(Cells<Double> other, BinaryOperator<Double> division) {
        ScaledCells that = of(other);
        ScaledCells quotient = of(kernel.allocate(length));
        if (logs() || that.logs() || highest - that.lowest > RANGE || lowest - that.highest < -RANGE) {
            quotient.fillLog10(length, i -> that.isZero(i) ? Double.NEGATIVE_INFINITY : log10(i) - that.log10(i));
            return quotient;
        }
        for (int i = 0; i < length; i++) {
            quotient.data[i] = that.data[i] == 0 ? 0 : data[i] / that.data[i];
        }
        quotient.length = length;
        quotient.scale = scale - that.scale;
        quotient.measure();
        quotient.centre();
        return quotient;
    }

    private void measure() {
        // The bits of non-negative doubles sort as the doubles do. Subtracting one sends zero to the top.
        long smallest = Long.MAX_VALUE;
        long largest = 0;
        for (int i = 0; i < length; i++) {
            long bits = Double.doubleToRawLongBits(data[i]) & Long.MAX_VALUE;
            smallest = Math.min(smallest, (bits - 1) & Long.MAX_VALUE);
            largest = Math.max(largest, bits);
        }
        double low = Double.longBitsToDouble(smallest + 1);
        bound(
                largest == 0 ? 0 : low < Double.MIN_NORMAL ? -1074 : Math.getExponent(low),
                largest == 0 ? 0 : Math.getExponent(Double.longBitsToDouble(largest)) + 1);
    }

    /** Moves the middle of the measured range into the scale, if it is far from 1. A power of two is exact. */
    private void centre() {
        int shift = (lowest + highest) / 2;
        if (Math.abs(shift) > DRIFT / 4) {
            double factor = Math.scalb(1.0, -shift);
            for (int i = 0; i < length; i++) {
                data[i] *= factor;
            }
            scale += shift;
            bound(lowest - shift, highest - shift);
        }
    }

    private double[] logarithms() {
        if (logs()) {
            return data;
        }
        double[] result = new double[length];
        for (int i = 0; i < length; i++) {
            result[i] = Math.log(data[i]) / LN_2;
        }
        return result;
    }

    /** Takes the data as binary logarithms. The scale absorbs their bulk, so that they keep their precision. */
    private void leaveLogsIfPossible() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            if (data[i] > Double.NEGATIVE_INFINITY) {
                low = Math.min(low, data[i]);
                high = Math.max(high, data[i]);
            }
        }
        boolean logs = high - low > 2 * DRIFT;
        long shift = low > high ? 0 : Math.round(logs ? high : (low + high) / 2);
        scale += shift;
        for (int i = 0; i < length; i++) {
            data[i] = logs ? data[i] - shift : Math.pow(2, data[i] - shift);
        }
        if (logs) {
            bound(IN_LOGS, 0);
        } else {
            measure();
        }
    }
}
