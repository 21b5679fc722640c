package org.cbi.datasets.internal.answers;

import org.cbi.bayesnet.Explanation;
import org.cbi.bayesnet.Marginal;
import org.cbi.bayesnet.Marginals;
import org.cbi.core.internal.Likeliest;
import org.jspecify.annotations.Nullable;

/** What became of one case. */
public sealed interface Answer {
    /**
     * The posteriors of the targets.
     *
     * @param probabilities those of each target's states in turn, from the place {@code start}
     * @param query what tells their accuracy; null if they came from a batch, which is exact
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Posteriors(
            double[] probabilities,
            int start,
            double log10Probability,
            @Nullable Marginals query) implements Answer {
        public static Posteriors of(Marginals marginals) {
            int length = 0;
            for (Marginal marginal : marginals) {
                length += marginal.variable().size();
            }
            double[] probabilities = new double[length];
            int at = 0;
            for (Marginal marginal : marginals) {
                for (int state = 0; state < marginal.variable().size(); state++) {
                    probabilities[at++] = marginal.probability(state);
                }
            }
            return new Posteriors(probabilities, 0, marginals.log10Probability(), marginals);
        }

        /** The probability of a state, counted through all the targets. */
        public double probability(int state) {
            return probabilities[start + state];
        }

        /** The likeliest of so many states, counted from the first of them. In a tie, the earlier wins. */
        public int likeliest(int first, int count) {
            return Likeliest.of(probabilities, start + first, count);
        }
    }

    /** The most probable explanation. */
    record Explained(Explanation explanation) implements Answer {}

    /** The status is "impossible", "unreadable" or "unknown". */
    record Failure(String status, String reason) implements Answer {}
}
