package org.cbi.bayesnet.internal.map;

import static org.cbi.bayesnet.internal.map.MapTuning.BYTES_PER_SUMMED_ENTRY;
import static org.cbi.bayesnet.internal.map.MapTuning.MOST_BOUNDS;
import static org.cbi.bayesnet.internal.map.MapTuning.MOST_SUMMED_ENTRIES;
import static org.cbi.bayesnet.internal.map.MapTuning.PLANNING_SHARE;
import static org.cbi.bayesnet.internal.map.MapTuning.QUICK_SECONDS;
import static org.cbi.bayesnet.internal.map.MapTuning.SECONDS_PER_ENTRY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cbi.core.LimitException;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.Storage;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.semiring.Semirings;
import org.cbi.elimination.internal.plan.Planner;
import org.cbi.elimination.internal.plan.Size;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.elimination.internal.run.Components;
import org.cbi.elimination.internal.run.Instance;
import org.jspecify.annotations.Nullable;

/**
 * The constrained order of marginal MAP. Each group of tables that summed variables connect becomes one table on the
 * maximised variables around it, which leaves a plain max-product problem. One caller owns it.
 */
public final class SummedOut {
    /** The tables of one group, the maximised variables among theirs, and the search for their plan once it has begun. */
    private static final class Group {
        private final Subproblem tables;
        private final int[] boundary;
        private Planner.@Nullable Search search;

        Group(Subproblem tables, BitSet maximised) {
            this.tables = tables;
            boundary = tables.own(maximised).stream().toArray();
        }

        Planner.Search search() {
            if (search == null) {
                search = tables.instance().search(Task.TOTAL, boundary);
            }
            return search;
        }

        int[] scope() {
            return Arrays.stream(boundary).map(v -> tables.variables()[v]).toArray();
        }

        Factor<Double> sum() {
            return new Factor<>(scope(), tables.instance().infer(search().plan(), boundary)).expand(tables.live());
        }
    }

    private final Instance<Double> instance;
    private final BitSet maximised;
    private List<Factor<Double>> unchanged = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private double entries;

    private SummedOut(Instance<Double> instance, BitSet maximised) {
        this.instance = instance;
        this.maximised = maximised;
    }

    /** The max-product instance of {@link #maxProduct}; empty if it is too dear. */
    public static Optional<Instance<Double>> ifCheap(Instance<Double> instance, BitSet maximised) {
        return of(instance, maximised, Double.POSITIVE_INFINITY)
                .filter(SummedOut::beatsSearch)
                .map(SummedOut::maxProduct);
    }

    /** The groups of a pruned instance; empty if their tables would take too much memory, or more seconds than these. */
    static Optional<SummedOut> of(Instance<Double> instance, BitSet maximised, double seconds) {
        double mostEntries = Math.min(
                Math.min(MOST_SUMMED_ENTRIES, seconds / SECONDS_PER_ENTRY),
                instance.settings().memoryLimit() / BYTES_PER_SUMMED_ENTRY);
        var summed = new SummedOut(instance, maximised);
        if (summed.sumsNothing()) {
            summed.unchanged = instance.graph().factors();
            return Optional.of(summed);
        }
        for (List<Integer> tables : new Components(instance.graph(), summed::isSummed).groups()) {
            Factor<Double> first = instance.graph().factors().get(tables.get(0));
            if (Arrays.stream(first.variables()).noneMatch(summed::isSummed)) {
                summed.unchanged.add(first);
                continue;
            }
            var group =
                    new Group(Subproblem.of(instance, tables.stream().mapToInt(f -> f), instance.live()), maximised);
            summed.groups.add(group);
            summed.entries += Factor.entries(group.scope(), instance.graph().sizes());
            if (summed.entries > mostEntries) {
                return Optional.empty();
            }
        }
        return Optional.of(summed);
    }

    private boolean sumsNothing() {
        return IntStream.range(0, instance.graph().sizes().length).noneMatch(this::isSummed);
    }

    private boolean isSummed(int variable) {
        return !maximised.get(variable) && instance.live().count(variable) > 1;
    }

    /** What the best plans so far predict. Before {@link #finishesWithin}, that is quick to find, and usually too high. */
    double seconds() {
        return SECONDS_PER_ENTRY * entries
                + groups.stream()
                        .mapToDouble(group -> group.search().cost().seconds())
                        .sum();
    }

    /** Whether a search over the maximised variables is unlikely to be faster. */
    boolean beatsSearch() {
        return seconds() <= QUICK_SECONDS
                || seconds() <= MOST_BOUNDS * instance.roughCost().seconds();
    }

    /** Whether there are plans that keep the memory limit and a budget. */
    boolean finishesWithin(double seconds) {
        try {
            return groups.stream().allMatch(group -> group.search().reaches(seconds, PLANNING_SHARE * seconds))
                    && seconds() <= seconds;
        } catch (LimitException tooLarge) {
            instance.deadline().check();
            return false;
        }
    }

    /** Whether one greedy order predicts that eliminating the variables of {@link #maxProduct} takes less than this. */
    boolean maximisesWithin(double seconds) {
        int[][] scopes = Stream.concat(
                        unchanged.stream().map(Factor::variables),
                        groups.stream().map(Group::scope))
                .toArray(int[][]::new);
        return Size.takesLessThan(scopes, instance.live().counts(), seconds, instance.deadline());
    }

    /** The max-product instance, in which each summed variable has one state and no factor. */
    Instance<Double> maxProduct() {
        if (sumsNothing()) {
            var same =
                    new FactorGraph<>(Semirings.maxProduct(), instance.graph().sizes(), unchanged);
            return Instance.of(same, instance.live().copy(), true, instance.settings(), instance.deadline());
        }
        List<Factor<Double>> factors = new ArrayList<>(unchanged);
        groups.forEach(group -> factors.add(group.sum()));
        LiveStates live = instance.live();
        LiveStates left = live.copy();
        int[][] holders =
                FactorGraph.incidence(live.sizes().length, instance.graph().scopes());
        IntStream.range(0, holders.length).filter(this::isSummed).forEach(v -> {
            if (holders[v].length == 0) {
                double states = live.count(v);
                factors.add(new Factor<>(
                        new int[0], Storage.kernel(Semirings.sumProduct()).tabulate(1, i -> states)));
            }
            left.fix(v, live.next(v, 0));
        });
        var graph = new FactorGraph<>(Semirings.maxProduct(), live.sizes(), factors);
        return Instance.of(graph, left, true, instance.settings(), instance.deadline());
    }
}
