package org.cbi.elimination.internal.minibucket;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cbi.core.internal.Storage;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.DoubleKernel;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.core.semiring.Semirings;
import org.cbi.elimination.internal.run.Calculator;

/**
 * Weights as natural logarithms, in which any power is one multiplication. The last variable varies fastest.
 *
 * @param values finite, or −∞ for a weight of zero
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record LogTable(int[] scope, double[] values) {
    public static final double LN_10 = Math.log(10);

    /** Below this, a weight is no normal double, and computing it is slow. */
    private static final double LEAST_EXPONENT = -700;

    /** Its ⊗ adds logarithms. */
    private static final DoubleKernel ADDING = (DoubleKernel) Storage.kernel(Semirings.maxSum());

    static final LogTable ONE = new LogTable(new int[0], new double[1]);

    /** The logarithms of a factor over sum-product or max-product. */
    static LogTable of(Factor<Double> factor) {
        ScaledCells cells = ScaledCells.of(factor.cells());
        double[] values = new double[cells.length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = cells.log10(i) * LN_10;
        }
        return new LogTable(factor.variables(), values);
    }

    /** The product of some tables, smallest first, on a scope that holds all their variables. */
    static LogTable product(List<LogTable> tables, int[] scope, int[] sizes, Workers workers) {
        List<LogTable> ascending = new ArrayList<>(tables);
        ascending.sort(Comparator.comparingInt(table -> table.values.length));
        LogTable product = ascending.size() == 1 ? ONE : ascending.remove(0);
        for (int i = 0; i < ascending.size(); i++) {
            int[] a = product.scope;
            int[] b = ascending.get(i).scope;
            int[] union = i == ascending.size() - 1
                    ? scope
                    : Calculator.filter(scope, v -> Factor.position(a, v) >= 0 || Factor.position(b, v) >= 0);
            product = new LogTable(
                    union,
                    ADDING.contract(
                            new Contraction(union, a, b).bind(sizes),
                            product.values,
                            ascending.get(i).values,
                            workers));
        }
        return product;
    }

    /** The weight of a logarithm. It is 0 for one that underflows, and for the NaN of −∞ less −∞. */
    public static double exp(double logarithm) {
        return logarithm > LEAST_EXPONENT ? Math.exp(logarithm) : 0;
    }

    /** The greatest of some logarithms. */
    public static double max(double[] logarithms, int length) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            max = logarithms[i] > max ? logarithms[i] : max;
        }
        return max;
    }

    /** Turns logarithms, which must not all be −∞, into weights that sum to 1. */
    public static void normalise(double[] logarithms) {
        double max = max(logarithms, logarithms.length);
        double sum = 0;
        for (int i = 0; i < logarithms.length; i++) {
            logarithms[i] = exp(logarithms[i] - max);
            sum += logarithms[i];
        }
        for (int i = 0; i < logarithms.length; i++) {
            logarithms[i] /= sum;
        }
    }
}
