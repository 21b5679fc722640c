package org.cbi.conditioning.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cbi.conditioning.internal.formula.CompactProblem;
import org.cbi.conditioning.internal.formula.Scalar;
import org.cbi.conditioning.internal.formula.Scalars;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.IntList;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;

/**
 * Removes each variable whose one table sums to a constant over it, and then those that this uncovers. A Markov file is
 * often a Bayesian network in disguise, and these are its barren nodes.
 */
public final class BarrenVariables {
    private BarrenVariables() {}

    /** An input with the same marginals of the kept variables. Each removed variable is left with one state. */
    public static <V> CompactProblem<V> remove(CompactProblem<V> input, BitSet kept) {
        FactorGraph<V> graph = input.graph();
        var scalars = new Scalars<>(graph.semiring());
        LiveStates live = input.live().copy();
        int[][] holders = FactorGraph.incidence(graph.sizes().length, graph.scopes());
        int[] degrees =
                Arrays.stream(holders).mapToInt(factors -> factors.length).toArray();
        input.compact().forEach(compact -> Arrays.stream(compact.scope()).forEach(v -> degrees[v] = Integer.MAX_VALUE));
        var waiting = new IntList();
        IntStream.range(0, degrees.length).forEach(waiting::add);
        var dropped = new BitSet();
        List<Factor<V>> constants = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int variable = waiting.pop();
            if (degrees[variable] != 1 || kept.get(variable) || live.count(variable) == 1) {
                continue;
            }
            int f = Arrays.stream(holders[variable])
                    .filter(other -> !dropped.get(other))
                    .findFirst()
                    .orElseThrow();
            Factor<V> factor = graph.factors().get(f);
            int[] others =
                    Arrays.stream(factor.variables()).filter(v -> v != variable).toArray();
            Cells<V> sums = factor.restrict(live)
                    .contract(graph.unit(), others, live.counts())
                    .cells();
            Scalar<V> first = scalars.of(sums, 0);
            if (IntStream.range(1, sums.length()).allMatch(i -> first.isCloseTo(scalars.of(sums, i)))) {
                dropped.set(f);
                constants.add(new Factor<>(new int[0], sums.at(0)));
                live.fix(variable, live.next(variable, 0));
                for (int other : others) {
                    degrees[other]--;
                    waiting.add(other);
                }
            }
        }
        return new CompactProblem<>(graph.without(dropped).with(constants), input.compact(), live);
    }
}
