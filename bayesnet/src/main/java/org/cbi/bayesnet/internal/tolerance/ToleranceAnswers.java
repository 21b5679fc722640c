package org.cbi.bayesnet.internal.tolerance;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.cbi.bayesnet.internal.epsilon.PrunedCase;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.exact.Sums;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.Engine;
import org.cbi.core.Status;
import org.cbi.core.Table;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.run.Instance;
import org.jspecify.annotations.Nullable;

/** Answers whose intervals are narrower than an error: exact ones where those are quick, and else those of a pruned case. */
public final class ToleranceAnswers implements Answers {
    /** The states that pruning kept for the marginals of some variables in one case. */
    private record Kept(Conditioned given, Targets targets, LiveStates states) {
        boolean serves(Conditioned other, Targets wanted) {
            return given.equals(other) && Arrays.equals(targets.positions(), wanted.positions());
        }
    }

    private final double error;
    private final Effort effort;

    /** A joint usually follows the marginals of its variables, and need not prune again. */
    private volatile @Nullable Kept latest;

    public ToleranceAnswers(double error, Effort effort) {
        this.error = error;
        this.effort = effort;
    }

    @Override
    public Optional<MarginalValues> marginals(Conditioned given, Targets targets) {
        return exactOr(
                        given,
                        targets,
                        dear -> new PrunedSum(given, targets, dear, error, effort)
                                .marginals(states -> latest = new Kept(given, targets, states)))
                .map(found -> found.accuracy().epsilon() == null ? unpruned(found) : found);
    }

    /** The exact marginals if they are quick, and otherwise what a function makes of the relevant tables. */
    private Optional<MarginalValues> exactOr(
            Conditioned given, Targets targets, Function<Instance<Double>, Optional<MarginalValues>> otherwise) {
        double seconds = effort.exactSeconds(given.settings());
        if (given.prepared().unprojected(given.engine()).isPresent()) {
            return new ExactAnswers().marginals(given, targets);
        } else if (given.engine() == Engine.AUTO) {
            return Sums.within(given, targets, seconds, otherwise);
        }
        Instance<Double> relevant = given.relevant(targets.positions(), Deadline.of(given.settings()));
        return relevant.isEmpty() || relevant.takesLessThan(seconds)
                ? Sums.marginals(given, targets)
                : otherwise.apply(relevant);
    }

    private static MarginalValues unpruned(MarginalValues exact) {
        return exact.with(
                exact.log10Probability(),
                new Accuracy(Status.EXACT, null, 0, null, 0.0, exact.accuracy().operations(), null));
    }

    /** The case is pruned as it is for the marginals of the scope, so their width holds. */
    @Override
    public Table<Double> joint(Conditioned given, Variables scope) {
        Deadline deadline = Deadline.of(given.settings());
        Targets targets = Targets.of(given.variables(), scope);
        Optional<LiveStates> known = Optional.ofNullable(latest)
                .filter(kept -> kept.serves(given, targets))
                .map(Kept::states);
        if (known.isEmpty() && exactOr(given, targets, dear -> Optional.empty()).isPresent()) {
            return new ExactAnswers().joint(given.with(deadline.remainder(given.settings())), scope);
        }
        Instance<Double> relevant = given.relevant(targets.positions(), deadline);
        LiveStates kept = known.orElseGet(() ->
                new PrunedSum(given, targets, relevant, error, effort).prune().kept());
        return Sums.joint(PrunedCase.keeping(given, relevant, 0, kept).remainder(), scope);
    }

    @Override
    public BestAssignments best(Conditioned given, Variables asked, int count) {
        return new PrunedBest(given, asked, count, error, effort).best();
    }
}
