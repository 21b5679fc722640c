package org.cbi.core.internal;

/** Chooses the likeliest state of a distribution, so that rounding does not decide a tie. */
public final class Likeliest {
    /** Probabilities that are no more doubles apart than this agree to about twelve digits. */
    private static final long TIE = 1 << 12;

    private Likeliest() {}

    /** Of so many probabilities from a place on, the position of the greatest. In a tie, the earlier wins. */
    public static int of(double[] probabilities, int from, int count) {
        int best = 0;
        long greatest = -2 * TIE;
        for (int state = 0; state < count; state++) {
            // The bits of probabilities are in their order, and need no branch, which could not be predicted.
            long excess = (Double.doubleToRawLongBits(probabilities[from + state]) & Long.MAX_VALUE) - greatest;
            long greater = (TIE - excess) >> 63;
            best += (state - best) & (int) greater;
            greatest += excess & greater;
        }
        return best;
    }
}
