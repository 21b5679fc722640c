package org.cbi.bayesnet.internal.query;

import java.util.Optional;

/**
 * The posteriors of some variables, and the weight of the evidence.
 *
 * @param probabilities those of each target in turn, which are never written again
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record MarginalValues(Targets targets, double[] probabilities, double log10Probability, Accuracy accuracy) {
    /** These values, unless their evidence is impossible. */
    public Optional<MarginalValues> ifPossible() {
        return log10Probability == Double.NEGATIVE_INFINITY ? Optional.empty() : Optional.of(this);
    }

    /** Those of some variables, from exact values of all the network's. */
    public MarginalValues select(Targets some) {
        double[] selected = new double[some.length()];
        int[] starts = some.starts();
        for (int i = 0; i < some.positions().length; i++) {
            System.arraycopy(
                    probabilities,
                    targets.starts()[some.positions()[i]],
                    selected,
                    starts[i],
                    starts[i + 1] - starts[i]);
        }
        return new MarginalValues(some, selected, log10Probability, accuracy);
    }

    public MarginalValues with(double otherLog10Probability, Accuracy other) {
        return new MarginalValues(targets, probabilities, otherLog10Probability, other);
    }
}
