package org.cbi.core.internal;

/** Sums of weights that are held as logarithms. A weight of 0 is −∞, and adding it changes no bit. */
public final class Logarithms {
    private static final double LN_10 = Math.log(10);

    /** A weight that is this many nats below another underflows beside it. */
    private static final double NEGLIGIBLE = 700;

    private Logarithms() {}

    /** The natural logarithm of the sum of two weights, from theirs. */
    public static double lnSum(double a, double b) {
        return sum(a, b, 1);
    }

    /** The decimal logarithm of the sum of two weights, from theirs. */
    public static double log10Sum(double a, double b) {
        return sum(a, b, LN_10);
    }

    private static double sum(double a, double b, double lnBase) {
        // The gap between two infinities is NaN, which fails the test too.
        double gap = Math.abs(a - b) * lnBase;
        return Math.max(a, b) + (gap < NEGLIGIBLE ? Math.log1p(Math.exp(-gap)) / lnBase : 0);
    }
}
