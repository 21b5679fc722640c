package org.cbi.bayesnet.internal.epsilon;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cbi.bayesnet.internal.exact.Explanations;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.WeightedAssignment;
import org.cbi.core.Status;
import org.cbi.core.Variables;
import org.cbi.core.internal.Logarithms;

/**
 * The best assignments that ε-GGAC leaves, with bounds that cover those it removed. The loss is bounded first, since the
 * search may take all the time that is left.
 */
public final class PrunedExplanations {
    private PrunedExplanations() {}

    /** None if no weight is left. */
    static BestAssignments best(PrunedCase pruned, Variables asked, int count) {
        if (pruned.isEmpty()) {
            return BestAssignments.NONE;
        } else if (pruned.isWhole()) {
            return Explanations.best(pruned.remainder(), asked, count);
        }
        boolean full = Explanations.maximised(pruned.given(), asked).length
                == pruned.exact().graph().sizes().length;
        return full ? full(pruned, asked, count) : partial(pruned, asked, count);
    }

    /** A full assignment is either kept or lost, so it need only beat the best that was lost. */
    private static BestAssignments full(PrunedCase pruned, Variables asked, int count) {
        DoubleUnaryOperator bestLost = LostWeightBound.ofAll(pruned).log10BestLost();
        BestAssignments ranking = Explanations.best(pruned.remainder(), asked, count);
        List<WeightedAssignment> kept = ranking.assignments();
        if (kept.isEmpty()) {
            return ranking;
        }
        double lost = bestLost.applyAsDouble(kept.get(kept.size() - 1).log10Probability());
        boolean lacksSome = kept.size() < count && lost > Double.NEGATIVE_INFINITY;
        return BestAssignments.of(kept.stream()
                        .map(e -> lost <= e.log10Bound() + Accuracy.ROUNDING
                                ? e
                                : bounded(e, lost + Accuracy.ROUNDING, false))
                        .toList())
                .atMost(ranking.status())
                .atMost(lacksSome ? Status.BOUNDED : Status.OPTIMAL);
    }

    /** An assignment to some of the variables may have gained all the lost weight. */
    private static BestAssignments partial(PrunedCase pruned, Variables asked, int count) {
        double low = pruned.log10Weight();
        if (low == Double.NEGATIVE_INFINITY) {
            return BestAssignments.NONE;
        }
        double high = Math.max(low, LostWeightBound.log10Total(pruned, low)) + Accuracy.ROUNDING;
        double lost = high + Math.log10(PrunedCase.share(low, high));
        return gaining(Explanations.best(pruned.remainder(), asked, count), lost);
    }

    /** The best of what was kept, if each may have lost up to some weight. */
    public static BestAssignments gaining(BestAssignments kept, double log10Lost) {
        return BestAssignments.of(kept.assignments().stream()
                        .map(e -> bounded(e, Logarithms.log10Sum(e.log10Bound(), log10Lost), true))
                        .toList())
                .atMost(kept.status());
    }

    private static WeightedAssignment bounded(WeightedAssignment kept, double log10Bound, boolean lowerBoundOnly) {
        Status status = kept.status() == Status.OPTIMAL ? Status.BOUNDED : kept.status();
        return new WeightedAssignment(status, kept.states(), kept.log10Probability(), log10Bound, lowerBoundOnly);
    }
}
