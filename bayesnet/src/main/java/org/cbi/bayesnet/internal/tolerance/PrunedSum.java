package org.cbi.bayesnet.internal.tolerance;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cbi.bayesnet.internal.approximate.AnytimeAnswers;
import org.cbi.bayesnet.internal.epsilon.PrunedCase;
import org.cbi.bayesnet.internal.exact.Sums;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.Engine;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.run.Instance;

/**
 * One sum that is too dear to be exact. It is pruned, and what is left is summed exactly. If that is still too wide, the
 * anytime engine bounds it until the error is small enough.
 */
final class PrunedSum {
    /** The cliques of a case that an exact engine answers within seconds. */
    private static final double NARROW_ENTRIES = 2e10;

    /** An exact engine with more entries than this may be stopped, so bounds on a total come before it. */
    private static final double QUICK_ENTRIES = 1e9;

    private static final Duration FIRST_BOUNDS = Duration.ofMillis(100);

    private final Conditioned given;
    private final Targets targets;
    private final double error;
    private final Effort effort;
    private final Deadline deadline;
    private final Instance<Double> relevant;
    private final Bracket bracket;

    /** The instance has the tables that the targets need. */
    PrunedSum(Conditioned given, Targets targets, Instance<Double> relevant, double error, Effort effort) {
        this.given = given;
        this.targets = targets;
        this.error = error;
        this.effort = effort;
        this.relevant = relevant;
        deadline = relevant.deadline();
        bracket = new Bracket(targets.length() > 0);
    }

    /** Empty if the evidence is impossible. The listener hears which states were kept. */
    Optional<MarginalValues> marginals(Consumer<LiveStates> listener) {
        try {
            CertifiedPruning pruning = prune();
            listener.accept(pruning.kept());
            return answer(pruning);
        } catch (LimitException stopped) {
            throw given.engine() != Engine.AUTO && !deadline.passed()
                    ? stopped
                    : bracket.shortfall(error, "the weight of the evidence")
                            .advising("Or take the best there is with --engine anytime.", "");
        }
    }

    private Optional<MarginalValues> answer(CertifiedPruning pruning) {
        if (given.engine() != Engine.AUTO) {
            return exactly(pruning);
        } else if (pruning.entries() > NARROW_ENTRIES
                && given.settings().timeLimit().isPresent()) {
            return refined(pruning);
        }
        // With no time limit an exact engine runs to the end, unless it refuses.
        Supplier<Optional<MarginalValues>> rest = () -> orElse(() -> exactly(pruning), () -> refined(pruning));
        if (targets.length() > 0 || pruning.entries() <= QUICK_ENTRIES || bracket.isClosed()) {
            return rest.get();
        }
        Conditioned hurried = pruning.pruned().remainder().with(given.settings().withTimeLimit(FIRST_BOUNDS));
        return orElse(() -> anytime(pruning, hurried, error - pruning.lost()), rest);
    }

    private <R> R orElse(Supplier<R> first, Supplier<R> second) {
        try {
            return first.get();
        } catch (LimitException refusal) {
            deadline.check();
            return second.get();
        }
    }

    private Optional<MarginalValues> exactly(CertifiedPruning pruning) {
        return Sums.marginals(pruning.pruned().remainder(), targets).map(kept -> exact(pruning, kept));
    }

    /** The anytime engine stops once its total is close enough. If the marginals are not, they get the time that is left. */
    private Optional<MarginalValues> refined(CertifiedPruning pruning) {
        double seconds = deadline.secondsLeft();
        try {
            return anytime(pruning, pruning.pruned().remainder(), error - pruning.lost());
        } catch (LimitException tooWide) {
            if (targets.length() == 0 || deadline.passed() || deadline.secondsLeft() < seconds / 2) {
                throw tooWide;
            }
            return anytime(pruning, pruning.pruned().remainder(), 0);
        }
    }

    private Optional<MarginalValues> anytime(CertifiedPruning pruning, Conditioned remainder, double enough) {
        return new AnytimeAnswers(enough)
                .marginals(remainder, targets)
                .map(kept -> kept.accuracy().status() == Status.EXACT ? exact(pruning, kept) : bounded(pruning, kept));
    }

    CertifiedPruning prune() {
        var pruning = new CertifiedPruning(given, relevant, error, effort, bracket);
        if (!pruning.promises()) {
            return pruning;
        }
        Instance<Double> ofTotal = given.barren().equals(given.barren(targets.positions()))
                ? relevant
                : given.relevant(new int[0], deadline);
        if (ofTotal.takesLessThan(effort.totalSeconds())) {
            pruning.pruneFrom(Sums.log10Weight(given.with(deadline.remainder(given.settings()))), Sums::log10Weight);
        } else {
            pruning.prune(Sums::log10Weight, new int[0]);
        }
        return pruning;
    }

    private static MarginalValues exact(CertifiedPruning pruning, MarginalValues kept) {
        return pruning.pruned().bounded(kept, Logarithms.log10Sum(kept.log10Probability(), pruning.log10Lost()));
    }

    /** The loss dilutes each probability's floor by at most its share of the least that was kept. */
    private MarginalValues bounded(CertifiedPruning pruning, MarginalValues kept) {
        Accuracy accuracy = kept.accuracy();
        Accuracy.Bounds bounds = Optional.ofNullable(accuracy.log10Bounds()).orElseThrow();
        double high = Logarithms.log10Sum(bounds.high(), pruning.log10Lost());
        bracket.tighten(bounds.low(), high);
        double undiluted = 1 / (1 + Math.pow(10, pruning.log10Lost() - bounds.low()));
        double width = Math.max(
                PrunedCase.share(bounds.low(), high),
                targets.length() == 0 ? 0 : 1 - (1 - accuracy.width()) * undiluted);
        bracket.narrowMarginals(width);
        if (!(width < error)) {
            throw new LimitException("The bounds are too far apart.");
        }
        double[] floors =
                Optional.ofNullable(accuracy.estimated()).orElseThrow().floors();
        // Each probability is reported as that of what is sure, so that its interval has the same form as under ε.
        double[] sure = Arrays.stream(floors)
                .map(floor -> floor / (1 - accuracy.width()))
                .toArray();
        return new MarginalValues(
                targets,
                sure,
                bounds.low(),
                new Accuracy(
                        Status.BOUNDED,
                        new Accuracy.Bounds(bounds.low(), Math.max(bounds.low(), Math.min(high, given.log10Ceiling()))),
                        width,
                        null,
                        pruning.pruned().epsilon(),
                        null,
                        null));
    }
}
