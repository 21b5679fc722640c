package org.cbi.bayesnet.internal.tolerance;

import java.time.Duration;
import java.util.List;
import org.cbi.bayesnet.internal.epsilon.PrunedCase;
import org.cbi.bayesnet.internal.epsilon.PrunedExplanations;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.exact.Explanations;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.WeightedAssignment;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.elimination.internal.run.Instance;

/**
 * The best assignments, each short of its bound by less than an error. Branch and bound reshapes and prunes at every node,
 * so an MPE only tells it how small a gap will do. A marginal MAP whose sums are dear is pruned first, as a sum is.
 */
final class PrunedBest {
    /** The share of the error that a search's gap may take: nearly all, less a margin for the rounding of its costs. */
    private static final double GAP_SHARE = 0.9;

    /** The share of a time limit that finding a first value may take. */
    private static final int FIRST_VALUE_PARTS = 4;

    private final Conditioned given;
    private final Variables asked;
    private final int count;
    private final double error;
    private final Effort effort;
    private final Deadline deadline;
    private final Bracket bracket = new Bracket(false);

    PrunedBest(Conditioned given, Variables asked, int count, double error, Effort effort) {
        this.given = given;
        this.asked = asked;
        this.count = count;
        this.error = error;
        this.effort = effort;
        deadline = Deadline.of(given.settings());
    }

    /** None if the evidence is impossible. An assignment is only feasible if a limit came before the error was reached. */
    BestAssignments best() {
        BestAssignments found;
        try {
            found = find();
        } catch (LimitException stopped) {
            throw deadline.passed() ? shortfall() : stopped;
        }
        List<WeightedAssignment> best = found.assignments();
        boolean cutShort = best.size() < count && found.status() == Status.FEASIBLE;
        if (cutShort && best.isEmpty()) {
            throw shortfall();
        }
        return BestAssignments.of(best.stream().map(this::judged).toList())
                .atMost(found.status() == Status.OPTIMAL ? Status.OPTIMAL : Status.BOUNDED)
                .atMost(cutShort ? Status.FEASIBLE : Status.OPTIMAL);
    }

    private LimitException shortfall() {
        return bracket.shortfall(error, count == 1 ? "the best weight" : "a weight of the ranking");
    }

    private WeightedAssignment judged(WeightedAssignment found) {
        boolean close = PrunedCase.share(found.log10Probability(), found.log10Bound()) < error;
        return found.status() == Status.OPTIMAL
                ? found
                : new WeightedAssignment(
                        close ? Status.BOUNDED : Status.FEASIBLE,
                        found.states(),
                        found.log10Probability(),
                        found.log10Bound(),
                        found.lowerBoundOnly());
    }

    private BestAssignments find() {
        if (given.prepared().unprojected(given.engine()).isPresent()) {
            return new ExactAnswers().best(given, asked, count);
        }
        int[] maximised = Explanations.maximised(given, asked);
        if (maximised.length == given.prepared().graph().sizes().length) {
            double gap = -Math.log10(1 - GAP_SHARE * error);
            return new ExactAnswers()
                    .best(
                            count > 1
                                    ? given
                                    : new Conditioned(
                                            given.prepared(),
                                            given.restrictions(),
                                            given.options()
                                                    .with(given.options()
                                                            .search()
                                                            .withGap(gap))),
                            asked,
                            count);
        }
        Instance<Double> relevant = given.relevant(maximised, deadline);
        if (relevant.isEmpty() || relevant.takesLessThan(effort.exactSeconds(given.settings()))) {
            return new ExactAnswers().best(given, asked, count);
        }
        try {
            return pruned(relevant, maximised);
        } catch (LimitException stopped) {
            Deadline.NONE.check();
            if (!deadline.passed()) {
                throw stopped;
            }
            // Pruning took all the time, but a first assignment and its bound take next to none.
            return new ExactAnswers()
                    .best(given.with(given.settings().withTimeLimit(Duration.ofMillis(1))), asked, count);
        }
    }

    private BestAssignments pruned(Instance<Double> relevant, int[] maximised) {
        var pruning = new CertifiedPruning(given, relevant, error, effort, bracket);
        if (pruning.promises()) {
            pruning.prune(this::lastValue, maximised);
        }
        PrunedCase pruned = pruning.pruned();
        BestAssignments kept = Explanations.best(pruned.remainder(), asked, count);
        return pruned.isWhole() ? kept : PrunedExplanations.gaining(kept, pruning.log10Lost());
    }

    /** A weight that the last of the ranking reaches. */
    private double lastValue(Conditioned core) {
        Conditioned hurried = core.with(core.settings()
                .timeLimit()
                .map(left -> core.settings()
                        .withTimeLimit(left.dividedBy(FIRST_VALUE_PARTS).plusNanos(1)))
                .orElseGet(core::settings));
        List<WeightedAssignment> best = Explanations.best(hurried, asked, count).assignments();
        return best.size() < count
                ? Double.NEGATIVE_INFINITY
                : best.get(count - 1).log10Probability();
    }
}
