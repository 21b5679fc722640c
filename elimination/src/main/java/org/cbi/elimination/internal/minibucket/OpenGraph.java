package org.cbi.elimination.internal.minibucket;

import static org.cbi.elimination.internal.minibucket.MiniBucketTuning.ORDERING_WORK_PER_ENTRY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.order.Buckets;
import org.cbi.elimination.internal.order.Greedy;
import org.cbi.elimination.internal.run.Calculator;
import org.cbi.elimination.internal.run.Instance;

/**
 * A graph on its live states, with an order for its open variables: those that have several states left. No scope holds
 * any other variable, and every open one is in some scope. Variables and factors keep their numbers.
 *
 * @param order the open variables, the first to be eliminated first
 * @param entries the total size of the cliques of that order
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OpenGraph<V>(FactorGraph<V> graph, int[] order, double entries) {
    /** The instance must not be empty. */
    public static <V> OpenGraph<V> of(Instance<V> instance) {
        return of(instance.graph(), instance.live(), instance.settings().seed(), instance.deadline());
    }

    /** No domain may be empty. The search for an order stops at the deadline. */
    public static <V> OpenGraph<V> of(FactorGraph<V> whole, LiveStates live, long seed, Deadline deadline) {
        FactorGraph<V> graph = restrict(whole, live);
        int[] sizes = graph.sizes();
        Greedy.Result best = new Greedy(graph.scopes(), sizes, new int[0], deadline)
                .best(seed, ORDERING_WORK_PER_ENTRY, Integer.MAX_VALUE);
        return new OpenGraph<>(graph, Calculator.filter(best.order(), v -> sizes[v] > 1), best.entries());
    }

    /** The same variables and order with other entries, from a graph that has the same scopes as the first did. */
    public OpenGraph<V> with(FactorGraph<V> whole, LiveStates live) {
        return new OpenGraph<>(restrict(whole, live), order, entries);
    }

    /** As {@link #with}, on fewer states. The variables that have one left leave the order. */
    public OpenGraph<V> narrowed(FactorGraph<V> whole, LiveStates live, double newEntries) {
        return new OpenGraph<>(restrict(whole, live), Calculator.filter(order, v -> live.count(v) > 1), newEntries);
    }

    /** The same graph, with some variables moved to the end of the order. */
    public OpenGraph<V> delaying(IntPredicate late) {
        int[] moved = Calculator.filter(order, late.negate());
        int[] delayed = Calculator.filter(order, late);
        return new OpenGraph<>(
                graph,
                IntStream.concat(Arrays.stream(moved), Arrays.stream(delayed)).toArray(),
                entries);
    }

    /** Each open variable's position in the order. */
    public int[] ranks() {
        return Buckets.ranks(graph.sizes().length, order);
    }

    /** The graph alone, for a caller that needs no order. */
    public static <V> FactorGraph<V> restrict(FactorGraph<V> whole, LiveStates live) {
        int[] sizes = live.counts().clone();
        boolean[] held = new boolean[sizes.length];
        List<Factor<V>> factors = new ArrayList<>();
        for (Factor<V> factor : whole.factors()) {
            int[] open = Calculator.filter(factor.variables(), v -> sizes[v] > 1);
            factors.add(new Factor<>(open, factor.restrict(live).cells()));
            for (int variable : open) {
                held[variable] = true;
            }
        }
        for (int v = 0; v < sizes.length; v++) {
            if (!held[v] && sizes[v] > 1) {
                factors.add(new Factor<>(new int[] {v}, whole.kernel().ones(sizes[v])));
            }
        }
        return new FactorGraph<>(whole.semiring(), sizes, factors);
    }
}
