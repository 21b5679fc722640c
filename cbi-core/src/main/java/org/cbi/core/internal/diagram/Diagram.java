package org.cbi.core.internal.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cbi.core.Semiring;
import org.cbi.core.Variable;

/**
 * A hard constraint in any semiring: one where a graph has a derivation, and zero elsewhere.
 *
 * @param graph it has no costs
 */
public record Diagram<V>(String name, Semiring<V> semiring, CostGraph graph) implements Decomposable<V> {
    /** The cost so far, where no way to go on can reach the top any more. */
    private static final long SAFE = -1;

    /** The node of each chain, and what they have cost together. */
    private record Joint(List<Integer> nodes, long cost) {}

    /**
     * Diagrams that together allow the tuples of a constraint that cost less than a top. There are none if they would be
     * too large.
     */
    public static <V> List<Diagram<V>> below(Decomposable<Long> constraint, long top, Semiring<V> semiring) {
        List<CostGraph> graphs = constraint.graphs();
        boolean apart = graphs.stream().mapToLong(graph -> graph.worst(top)).reduce(0, CostGraph::add) < top;
        List<CostGraph> hard = apart
                ? graphs.stream()
                        .map(graph -> graph.reweighted(cost -> cost < top ? 0 : CostGraph.FORBIDDEN))
                        .toList()
                : together(constraint, top).stream().toList();
        return hard.stream()
                .map(graph -> new Diagram<>(constraint.name(), semiring, graph))
                .toList();
    }

    /** Where costs can add up to the top, the chains run side by side, with their sum. */
    private static Optional<CostGraph> together(Decomposable<Long> constraint, long top) {
        List<TransitionTable> chains = constraint.chains();
        List<Variable> order = chains.size() == 1 ? chains.get(0).order() : constraint.scope();
        // For each chain and position, how many of the chain's variables come before it.
        int[][] read = new int[chains.size()][order.size() + 1];
        long[][] worst = new long[chains.size()][];
        for (int c = 0; c < read.length; c++) {
            List<Variable> own = chains.get(c).order();
            for (int position = 0; position < order.size(); position++) {
                int at = read[c][position];
                read[c][position + 1] = at < own.size() && own.get(at).equals(order.get(position)) ? at + 1 : at;
            }
            if (read[c][order.size()] < own.size()) {
                return Optional.empty();
            }
            worst[c] = chains.get(c).worst();
        }
        Unrolling.Transitions<Joint> step = (position, source, state, to) -> {
            List<Integer> nodes = new ArrayList<>(source.nodes);
            long cost = Math.max(source.cost, 0);
            long ahead = 0;
            for (int c = 0; c < read.length; c++) {
                TransitionTable chain = chains.get(c);
                int at = read[c][position];
                if (read[c][position + 1] > at) {
                    nodes.set(c, chain.next(at, nodes.get(c), state));
                    if (nodes.get(c) < 0) {
                        return;
                    }
                    cost = CostGraph.add(cost, chain.cost(at, source.nodes.get(c), state));
                }
                int next = read[c][position + 1];
                ahead = CostGraph.add(ahead, worst[c][chain.first(next) + nodes.get(c)]);
            }
            boolean safe = source.cost == SAFE || CostGraph.add(cost, ahead) < top;
            if (safe || cost < top) {
                to.accept(new Joint(nodes, safe ? SAFE : cost), 0);
            }
        };
        var start = new Joint(Collections.nCopies(chains.size(), 0), 0);
        return chains.isEmpty()
                ? Optional.empty()
                : Unrolling.of(order, Map.of(start, 0L), step, end -> 0, 16 * CostGraph.WIDEST);
    }

    @Override
    public List<Variable> scope() {
        return graph.order();
    }

    @Override
    public V value(int... states) {
        return valueOf(graph.cost(states));
    }

    /** The values that it takes. Zero is among them, unless the graph plainly allows every tuple. */
    public List<V> values() {
        boolean free =
                graph.isChain() && graph.nodes == graph.empty() + 1 + scope().size() && graph.arcs() == graph.empty();
        return graph.arcs() == 0
                ? List.of(semiring.zero())
                : free ? List.of(semiring.one()) : List.of(semiring.one(), semiring.zero());
    }

    @Override
    public List<CostGraph> graphs() {
        return List.of(graph);
    }

    @Override
    public V valueOf(long cost) {
        return cost == CostGraph.FORBIDDEN ? semiring.zero() : semiring.one();
    }

    @Override
    public String toString() {
        return name;
    }
}
