package org.cbi.core.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.cbi.core.Constraint;
import org.cbi.core.Variable;

/** A deterministic chain, with the nodes of each position counted from 0, and its transitions ready to be looked up. */
public final class TransitionTable {
    private final CostGraph chain;

    /** For each position, then node and state: the arc, or −1. */
    private final int[][] arcs;

    public TransitionTable(CostGraph chain) {
        this.chain = chain;
        arcs = new int[chain.order.size()][];
        for (int position = 0; position < arcs.length; position++) {
            int states = chain.order.get(position).size();
            arcs[position] = new int[Math.multiplyExact(width(position), states)];
            Arrays.fill(arcs[position], -1);
            for (int arc = chain.firstArc[position]; arc < chain.endArc(position); arc++) {
                arcs[position][
                        (chain.head[arc] - first(position)) * states + chain.left[arc] - chain.literals[position]] = arc;
            }
        }
    }

    public List<Variable> order() {
        return chain.order;
    }

    /** The number of nodes before a position. There is one at each end. */
    public int width(int position) {
        return position == arcs.length || chain.arcs() == 0
                ? 1
                : chain.head[chain.endArc(position) - 1] + 1 - first(position);
    }

    /** The graph's own number for the first of them. */
    int first(int position) {
        return position == arcs.length || chain.arcs() == 0 ? chain.empty() : chain.head[chain.firstArc[position]];
    }

    /** The node that follows when the variable at a position takes a state, or −1. */
    public int next(int position, int node, int state) {
        int arc = arc(position, node, state);
        return arc < 0 ? -1 : chain.right[arc] - first(position + 1);
    }

    /** The cost of that step, which must exist. The first step pays the base too. */
    public long cost(int position, int node, int state) {
        return CostGraph.add(chain.cost[arc(position, node, state)], position == 0 ? chain.base : 0);
    }

    private int arc(int position, int node, int state) {
        return arcs[position][node * chain.order.get(position).size() + state];
    }

    /** The dearest way to the end from each node, by the graph's own numbers. */
    long[] worst() {
        long[] worst = chain.worstBelow(CostGraph.FORBIDDEN);
        worst[chain.nodes - 1] = CostGraph.add(worst[chain.nodes - 1], chain.base);
        return worst;
    }

    /** The entries of all the {@link #tables}. */
    double entries() {
        double entries = 0;
        for (int position = 0; position < arcs.length; position++) {
            entries += (double) arcs[position].length * width(position + 1);
        }
        return entries;
    }

    /**
     * The decomposition of Allouche and others (2012): a hidden variable holds the node before each position, and a table
     * on two such variables and the one between them holds the transitions. A position with one node needs no variable.
     */
    <V> List<Constraint<V>> tables(Decomposable<V> whole, IntFunction<Variable> fresh) {
        List<Constraint<V>> tables = new ArrayList<>();
        List<Variable> before = List.of();
        for (int p = 0; p < arcs.length; p++) {
            int position = p;
            int own = before.size();
            List<Variable> scope = new ArrayList<>(before);
            scope.add(chain.order.get(position));
            before = width(position + 1) == 1 ? List.of() : List.of(fresh.apply(width(position + 1)));
            scope.addAll(before);
            tables.add(Constraint.computed(whole.name(), whole.semiring(), scope, states -> {
                int node = own == 0 ? 0 : states[0];
                boolean follows = next(position, node, states[own]) == (own + 1 < states.length ? states[own + 1] : 0);
                return whole.valueOf(follows ? cost(position, node, states[own]) : CostGraph.FORBIDDEN);
            }));
        }
        return tables;
    }
}
