package org.cbi.bayesnet.internal.epsilon;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.core.LimitException;
import org.cbi.core.Settings;
import org.cbi.core.internal.Closure;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.semiring.Semirings;
import org.cbi.elimination.internal.minibucket.MiniBuckets;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.minibucket.Partition;
import org.cbi.elimination.internal.minibucket.WeightedMiniBuckets;
import org.cbi.elimination.internal.run.Instance;

/**
 * Bounds what ε-GGAC removed from a case, by weighted mini-buckets that cost about as much as the pruned case does. See
 * docs/pruning.md for the proof.
 *
 * <p>Mini-buckets overshoot by a factor, which would swamp a small loss. So where a bucket must be cut, the entries that
 * caused the removals are first multiplied by some λ ≥ 1. Every lost assignment has such an entry and no kept one has, so
 * the result is at least kept + λ · lost, and dividing by λ shrinks the overshoot. Reshaping removes many states that are
 * rare together, which tilting counts too often, so there a {@link FirstLostBound} takes its place.
 */
public final class LostWeightBound {
    private final PrunedCase pruned;
    private final Instance<Double> exact;
    private final BitSet dropped;
    private final LiveStates live;
    private final OpenGraph<Double> open;
    private final Partition partition;

    private LostWeightBound(PrunedCase pruned, BitSet dropped) {
        this(
                pruned,
                dropped,
                Math.min(
                        EpsilonTuning.MOST_ENTRIES,
                        pruned.exact().settings().memoryLimit() / EpsilonTuning.BYTES_PER_ENTRY));
    }

    /** The mini-buckets leave out the dropped tables, and have no more than {@code most} entries. */
    public LostWeightBound(PrunedCase pruned, BitSet dropped, double most) {
        this.pruned = pruned;
        this.dropped = dropped;
        exact = pruned.exact();
        live = exact.graph().idle(dropped, exact.live());
        open = OpenGraph.of(
                exact.graph().without(dropped), live, exact.settings().seed(), exact.deadline());
        double budget = open.entries() <= EpsilonTuning.LEAST_ENTRIES
                ? EpsilonTuning.LEAST_ENTRIES
                : Math.max(
                        EpsilonTuning.LEAST_ENTRIES,
                        pruned.instance().roughCost().operations());
        partition = open.entries() <= Math.min(EpsilonTuning.UNCUT_ALLOWANCE * budget, most)
                ? Partition.whole(open)
                : Partition.within(open, Math.min(Math.min(budget, most), timely(exact.settings())));
    }

    /** The most entries that leave nearly all of a time limit for the answer itself. */
    private static double timely(Settings settings) {
        return settings.timeLimit()
                .map(limit -> Math.max(
                        EpsilonTuning.LEAST_ENTRIES, EpsilonTuning.ENTRIES_PER_SECOND * (double) limit.toSeconds()))
                .orElse(EpsilonTuning.MOST_ENTRIES);
    }

    /** A bound on the weight of the whole case, given that of the pruned one. Both are decimal logarithms. */
    static double log10Total(PrunedCase pruned, double log10Kept) {
        Conditioned given = pruned.given();
        return pruned.isWhole()
                ? log10Kept
                : Math.min(new LostWeightBound(pruned, given.barren()).log10Total(), given.log10Ceiling());
    }

    /** The mini-buckets of every table, for {@link #log10BestLost}. */
    public static LostWeightBound ofAll(PrunedCase pruned) {
        return new LostWeightBound(pruned, new BitSet());
    }

    public double log10Total() {
        if (!partition.isSplit()) {
            return log10Tilted(0, WeightedMiniBuckets.SUMS);
        }
        double kept = ScaledCells.of(pruned.instance().without(dropped).infer()).log10(0);
        if (pruned.reshaped().isPresent()) {
            double negligible = kept - EpsilonTuning.NEGLIGIBLE_DIGITS;
            return inParts(
                    new int[0],
                    (parts, states) -> Logarithms.log10Sum(
                            kept,
                            parts.log10Lost(
                                    states,
                                    negligible,
                                    Logarithms::log10Sum,
                                    lost -> lost - EpsilonTuning.MINOR_DIGITS)));
        }
        double plain = log10Tilted(0, WeightedMiniBuckets.SUMS);
        return least(
                plain,
                tilt -> Logarithms.log10Sum(
                        kept + Math.log10(PrunedCase.share(-tilt, 0)),
                        log10Tilted(tilt, WeightedMiniBuckets.SUMS) - tilt),
                kept);
    }

    /**
     * A bound on the weight of any one lost assignment to all the variables, as a function of the bound that is enough. A
     * first one is found at once, so that the function answers even after a search has used up the time.
     */
    public DoubleUnaryOperator log10BestLost() {
        double plain = log10Tilted(0, WeightedMiniBuckets.MAXIMA);
        if (pruned.reshaped().isPresent()) {
            int[] all = IntStream.range(0, live.sizes().length).toArray();
            return enough -> {
                try {
                    return Math.min(
                            plain,
                            inParts(all, (parts, states) -> parts.log10Lost(states, enough, Math::max, most -> most)));
                } catch (LimitException late) {
                    Deadline.NONE.check();
                    return plain;
                }
            };
        }
        return enough ->
                least(plain, tilt -> log10Tilted(tilt, WeightedMiniBuckets.MAXIMA) - tilt, enough + Accuracy.ROUNDING);
    }

    public Partition partition() {
        return partition;
    }

    /** What a function makes of the parts and the kept states. If the time runs out, the bound on the whole stands in. */
    private double inParts(int[] maximised, ToDoubleBiFunction<FirstLostBound, LiveStates> bound) {
        LiveStates kept = pruned.instance().live();
        long losers = IntStream.range(0, live.sizes().length)
                .filter(v -> kept.count(v) < live.count(v))
                .count();
        double entries = Math.min(
                partition.entries(),
                Math.max(
                        EpsilonTuning.LEAST_PART_ENTRIES,
                        partition.entries() / (EpsilonTuning.PART_COST * (double) (losers + 1))));
        var parts = new FirstLostBound(open, live, Partition.within(open, entries), maximised, exact.workers());
        double whole = parts.log10Left();
        try {
            return Math.min(whole, bound.applyAsDouble(parts, kept));
        } catch (LimitException late) {
            Deadline.NONE.check();
            return whole;
        }
    }

    /** Improves a bound by tilting. Each is valid, so the time limit only ends the improvement. */
    private static double least(double plain, IntToDoubleFunction tilted, double enough) {
        double best = plain;
        for (int tilt = 1; tilt <= EpsilonTuning.MOST_TILT && best > enough; tilt++) {
            double next;
            try {
                next = tilted.applyAsDouble(tilt);
            } catch (LimitException late) {
                Deadline.NONE.check();
                break;
            }
            if (next >= best - Accuracy.ROUNDING) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** The mini-bucket bound at λ = 10^tilt. */
    private double log10Tilted(int tilt, WeightedMiniBuckets weights) {
        OpenGraph<Double> graph = open;
        if (tilt > 0) {
            List<Factor<Double>> factors = IntStream.range(
                            0, exact.graph().factors().size())
                    .filter(f -> !dropped.get(f))
                    .mapToObj(f -> tilted(f, tilt))
                    .toList();
            graph = open.with(new FactorGraph<>(Semirings.sumProduct(), live.sizes(), factors), live);
        }
        return ScaledCells.of(new MiniBuckets<>(graph, partition, weights, exact.workers()).bound())
                .log10(0);
    }

    private Factor<Double> tilted(int table, int tilt) {
        Factor<Double> factor = exact.graph().factors().get(table);
        int[] scope = factor.variables();
        if (Arrays.stream(scope)
                .allMatch(v -> pruned.closure().live().count(v) == exact.live().count(v))) {
            return factor;
        }
        double threshold = WrittenEntries.threshold(pruned.epsilon());
        double lambda = Math.pow(10, tilt);
        int[] states = new int[live.sizes().length];
        Cells<Double> marks = factor.cells().kernel().tabulate(factor.cells().length(), entry -> {
            Factor.decode(entry, scope, live.sizes(), states);
            return isMarked(table, scope, states, factor.cells().get(entry) < threshold) ? lambda : 1;
        });
        return factor.contract(new Factor<>(scope, marks), scope, live.sizes());
    }

    /**
     * An entry is marked if it is small and has a state that its table removed. A state that a dropped table removed is
     * marked in its variable's own table instead.
     */
    private boolean isMarked(int table, int[] scope, int[] states, boolean small) {
        for (int axis = 0; axis < scope.length; axis++) {
            int cause = pruned.closure().cause(scope[axis], states[scope[axis]]);
            if (cause == table ? small : cause != Closure.GIVEN && dropped.get(cause) && axis == scope.length - 1) {
                return true;
            }
        }
        return false;
    }
}
