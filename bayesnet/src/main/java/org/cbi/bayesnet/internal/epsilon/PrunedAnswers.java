package org.cbi.bayesnet.internal.epsilon;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.cbi.bayesnet.internal.exact.Sums;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Prepared;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.bayesnet.internal.reshape.Reshaper;
import org.cbi.core.LimitException;
import org.cbi.core.Table;
import org.cbi.core.Variables;
import org.cbi.core.consistency.EpsilonTooLargeException;
import org.cbi.core.internal.Closure;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Refusal;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.run.Instance;

/** Exact answers on what ε-GGAC leaves, with guaranteed bounds. */
public final class PrunedAnswers implements Answers {
    private final double epsilon;
    private final BiFunction<Conditioned, Instance<Double>, PrunedCase> pruning;

    /** With no reshaper, ε is compared with the model's own tables. */
    public PrunedAnswers(Prepared prepared, double epsilon, Optional<Reshaper> reshaper) {
        this.epsilon = epsilon;
        if (reshaper.isEmpty()) {
            Closure prior = PrunedCase.prior(prepared.problem(), epsilon);
            pruning = (given, exact) -> PrunedCase.of(given, exact, epsilon, prior);
        } else {
            Variables variables = prepared.problem().variables();
            pruning = (given, exact) ->
                    PrunedCase.of(given, exact, epsilon, reshaper.get().problem(exact, variables));
        }
    }

    @Override
    public Optional<MarginalValues> marginals(Conditioned given, Targets targets) {
        return advising(
                true,
                () -> prune(given).flatMap(pruned -> {
                    Optional<MarginalValues> kept =
                            pruned.isEmpty() ? Optional.empty() : Sums.marginals(pruned.remainder(), targets);
                    if (kept.isEmpty()) {
                        refuseIfTooLarge(pruned);
                    }
                    return kept.map(values ->
                            pruned.bounded(values, LostWeightBound.log10Total(pruned, values.log10Probability())));
                }));
    }

    @Override
    public Table<Double> joint(Conditioned given, Variables scope) {
        return advising(false, () -> Sums.joint(prune(given).orElseThrow().remainder(), scope));
    }

    @Override
    public BestAssignments best(Conditioned given, Variables asked, int count) {
        return advising(
                count == 1,
                () -> prune(given)
                        .map(pruned -> {
                            BestAssignments ranking = PrunedExplanations.best(pruned, asked, count);
                            if (ranking.assignments().isEmpty()) {
                                refuseIfTooLarge(pruned);
                            }
                            return ranking;
                        })
                        .orElse(BestAssignments.NONE));
    }

    /** Empty if GGAC shows the case to be impossible. */
    private Optional<PrunedCase> prune(Conditioned given) {
        Instance<Double> exact = given.whole(Deadline.of(given.settings()));
        return exact.isEmpty() ? Optional.empty() : Optional.of(pruning.apply(given, exact));
    }

    /** An engine's refusal would propose ε, so this says that it was tried. */
    private <R> R advising(boolean hasAnytime, Supplier<R> query) {
        try {
            return query.get();
        } catch (LimitException limit) {
            Deadline.NONE.check();
            Refusal refusal = Refusal.of(limit);
            throw refusal.advising(
                    hasAnytime && refusal.kind() == Refusal.Kind.TOO_WIDE ? "Without epsilon, " + Goal.ANY_WIDTH : "",
                    "Epsilon " + epsilon
                            + " did not prune enough; a larger one prunes more, and --max-error chooses for itself.");
        }
    }

    /** Blames ε for a case that has no weight left, unless the evidence is impossible at every ε. */
    private static void refuseIfTooLarge(PrunedCase pruned) {
        OptionalDouble largest = pruned.isWhole() ? OptionalDouble.empty() : pruned.largestEpsilon();
        if (largest.isPresent()) {
            throw new EpsilonTooLargeException(pruned.epsilon(), largest.getAsDouble());
        }
    }
}
