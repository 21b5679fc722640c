package org.cbi.bayesnet.internal.tolerance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cbi.bayesnet.internal.epsilon.FirstLostBound;
import org.cbi.bayesnet.internal.epsilon.PrunedCase;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.reshape.BeliefReshaping;
import org.cbi.bayesnet.internal.tolerance.StateSelection.Choice;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.minibucket.Partition;
import org.cbi.elimination.internal.run.Instance;

/**
 * Prunes a case until it is cheap, and loses less than a given share of its value. Beliefs propose each removal. It is made
 * only if a {@link FirstLostBound} proves that it fits what is left of the allowance, so wrong beliefs cost time and never
 * accuracy. A variable whose proposal fails becomes dearer, and the next round has larger mini-buckets. One caller owns it.
 */
final class CertifiedPruning {
    private static final int ROUNDS = 5;

    /** The factor by which the mini-buckets grow in a round. */
    private static final double GROWTH = 4;

    /** A part's bound passes its belief by about this factor, beside the one by which the whole's bound overshoots. */
    private static final double OVERSHOOT = 2;

    /** The share of the allowance that a proposal may expect to use. */
    private static final double PROPOSED = 0.5;

    /** Optimising the mini-buckets that a round's parts start from takes as long as this many parts. */
    private static final double FIRST_BOUND_PARTS = 60;

    /** Cliques of more entries are out of reach, so there is no use in pruning down to them. */
    private static final double REACH = 1e14;

    /** Keeps a price finite where a belief has underflowed, or a bound is far out. */
    private static final double MOST_DIGITS = 100;

    /** The most that larger mini-buckets are hoped to gain in a round, in powers of ten. */
    private static final double DIGITS_PER_ROUND = 2;

    /** Bytes of the memory limit for each entry of the mini-buckets: a few copies of messages and beliefs. */
    private static final double BYTES_PER_ENTRY = 5 * Double.BYTES;

    private final Conditioned given;
    private final Instance<Double> relevant;
    private final double error;
    private final Effort effort;
    private final Bracket bracket;
    private final OpenGraph<Double> open;
    private final StateSelection selection;

    /** For each variable, the factor by which its last failed part passed its belief. */
    private final double[] overshoots;

    /** The proposal if every bound is as tight as can be hoped. */
    private final Choice hope;

    private LiveStates kept;
    private double entries;

    /** A value that the whole case reaches. */
    private double log10Lower = Double.NEGATIVE_INFINITY;

    /** The bound on what was removed, as a share of that value. */
    private double lost;

    /** Finds the beliefs of the tables that a query needs, which must not be empty. The bracket hears of each bound. */
    CertifiedPruning(Conditioned given, Instance<Double> relevant, double error, Effort effort, Bracket bracket) {
        this.given = given;
        this.relevant = relevant;
        // Keeps the margin for rounding, which each answer adds, out of the allowance.
        this.error = error - 10 * Accuracy.ROUNDING;
        this.effort = effort;
        this.bracket = bracket;
        open = OpenGraph.of(relevant);
        selection = new StateSelection(relevant, open.order(), BeliefReshaping.of(open, relevant.workers()));
        kept = relevant.live();
        entries = open.entries();
        overshoots = new double[kept.sizes().length];
        hope = propose(OVERSHOOT);
    }

    /** What is left. */
    PrunedCase pruned() {
        return at(kept);
    }

    LiveStates kept() {
        return kept;
    }

    private PrunedCase at(LiveStates states) {
        return PrunedCase.keeping(given, relevant, selection.largestLost(states), states);
    }

    /** The entries of the cliques of what is left. */
    double entries() {
        return entries;
    }

    /** The share of the error that was used, at most. */
    double lost() {
        return lost;
    }

    /** A bound on the value of what was removed. */
    double log10Lost() {
        return log10Lower + Math.log10(lost);
    }

    /** Whether pruning may be quicker than not. */
    boolean promises() {
        return pays(hope, partEntries(0));
    }

    /**
     * Prunes while that pays.
     *
     * @param value the decimal logarithm of what the query asks of a case, which only falls as states are removed
     * @param maximised the variables whose best states count in that value, and not their sum
     */
    void prune(ToDoubleFunction<Conditioned> value, int[] maximised) {
        double[] prices = new double[overshoots.length];
        Arrays.fill(prices, 1);
        Choice core = selection.narrow(hope.kept(), prices, Double.POSITIVE_INFINITY, effort.coreEntries());
        log10Lower = value.applyAsDouble(at(core.kept()).remainder()) - Accuracy.ROUNDING;
        bracket.tighten(log10Lower, Double.POSITIVE_INFINITY);
        for (int round = 0; log10Lower > Double.NEGATIVE_INFINITY; round++) {
            OpenGraph<Double> left = open.narrowed(relevant.graph(), kept, entries);
            Partition partition = Partition.within(left, partEntries(round));
            var parts = new FirstLostBound(left, kept, partition, maximised, relevant.workers());
            bracket.tighten(log10Lower, Logarithms.log10Sum(parts.log10Left(), log10Lost()) + Accuracy.ROUNDING);
            double overshoot = Math.pow(10, Math.min(parts.log10Left() - log10Lower, MOST_DIGITS));
            Choice choice = propose(OVERSHOOT * overshoot);
            if (pays(choice, partition.entries())) {
                certify(choice, parts);
            }
            if (!mayPay(round + 1) || Math.log10(overshoot) > (ROUNDS - round) * DIGITS_PER_ROUND) {
                return;
            }
        }
    }

    /**
     * Prunes a case whose total is known, as that of a Bayesian network is if its evidence has few ancestors. The loss is
     * then the total less what is kept.
     */
    void pruneFrom(double log10Total, ToDoubleFunction<Conditioned> value) {
        log10Lower = log10Total;
        bracket.tighten(log10Total, log10Total);
        double price = OVERSHOOT;
        Choice choice = hope;
        for (int round = 0; round < ROUNDS && log10Total > Double.NEGATIVE_INFINITY && pays(choice, 0); round++) {
            double log10Kept = value.applyAsDouble(at(choice.kept()).remainder());
            double loss = Math.max(0, PrunedCase.share(log10Kept, log10Total));
            if (loss < error) {
                kept = choice.kept();
                entries = choice.entries();
                lost = loss;
                return;
            }
            price *= GROWTH * loss / error;
            choice = propose(price);
        }
    }

    /** The tables' own entries and some more, which grow with each round until memory is short. */
    private double partEntries(int round) {
        double own = relevant.graph().factors().stream()
                .mapToDouble(factor -> Factor.entries(factor.variables(), kept.counts()))
                .sum();
        return Math.min(
                (own + effort.partEntries()) * Math.pow(GROWTH, round),
                (double) relevant.settings().memoryLimit() / BYTES_PER_ENTRY);
    }

    private Choice propose(double price) {
        double[] prices =
                Arrays.stream(overshoots).map(own -> Math.max(price, own)).toArray();
        Choice choice = selection.narrow(kept, prices, PROPOSED * (error - lost), effort.keptEntries());
        return selection.restore(kept, choice, effort.partCost() * partEntries(0));
    }

    /** Whether a round would repay its own mini-buckets, if they were as tight as can be hoped. */
    private boolean mayPay(int round) {
        double first = FIRST_BOUND_PARTS * partEntries(round) * effort.partCost();
        if (round == ROUNDS || entries <= 2 * Math.max(first, effort.keptEntries())) {
            return false;
        }
        Choice best = propose(OVERSHOOT);
        return pays(new Choice(best.kept(), best.entries() + first), partEntries(round));
    }

    private boolean pays(Choice choice, double partEntries) {
        double bounds = losers(choice).size() * partEntries * effort.partCost();
        return choice.entries() + bounds < Math.min(REACH, entries / 2);
    }

    /** The variables that lose states, those that lose the least belief first. */
    private List<Integer> losers(Choice choice) {
        return IntStream.range(0, overshoots.length)
                .filter(v -> choice.kept().count(v) < kept.count(v))
                .boxed()
                .sorted(Comparator.comparingDouble(v -> selection.belief(v, kept, choice.kept())))
                .toList();
    }

    /** Each part may take the share of the allowance that its belief has of those to come, or a little in any case. */
    private void certify(Choice choice, FirstLostBound parts) {
        List<Integer> variables = losers(choice);
        double[] beliefs = variables.stream()
                .mapToDouble(v -> Math.max(Math.pow(10, -MOST_DIGITS), selection.belief(v, kept, choice.kept())))
                .toArray();
        kept = kept.copy();
        for (int i = 0; i < beliefs.length; i++) {
            int variable = variables.get(i);
            double toCome = Arrays.stream(beliefs, i, beliefs.length).sum();
            double allowed = (error - lost) * Math.max(beliefs[i] / toCome, 0.5 / beliefs.length);
            IntPredicate stays = state -> choice.kept().contains(variable, state);
            double log10Part = parts.log10Part(variable, stays, log10Lower + Math.log10(allowed));
            double part = Math.pow(10, log10Part + Accuracy.ROUNDING - log10Lower);
            if (part < allowed) {
                parts.narrow(variable, stays);
                kept.retain(variable, stays);
                lost += part;
            } else {
                overshoots[variable] = Math.min(part, 1) / beliefs[i];
            }
        }
        entries = selection.entries(kept);
    }
}
