package org.cbi.elimination.internal.run;

import java.util.Arrays;
import java.util.List;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Loop;
import org.cbi.core.internal.kernel.Loops;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.elimination.internal.plan.Tree;
import org.jspecify.annotations.Nullable;

/** The leaves of an {@link Evaluation}: the factors on the live states, times the case's weights. */
final class Leaves<V> {
    private static final int MOST_SHARED_ONES = 16;

    /** What a leaf keeps from one case to the next. */
    private static final class Leaf<V> {
        /** On the live states, without weights. */
        Cells<V> plain;

        /** Room for the plain cells, where they must be copied. */
        Cells<V> copy;

        /** Weights are multiplied into these two in turn. */
        Cells<V> first;

        Cells<V> second;
        boolean loaded = true;

        /** The number of the last case in which the plain cells changed. */
        long loadedIn;

        Leaf(Cells<V> plain, Cells<V> copy, Cells<V> none) {
            this.plain = plain;
            this.copy = copy;
            first = none;
            second = none;
        }
    }

    private static final class Weighing {
        @Nullable
        Object weight;

        long weighedIn;

        @Nullable
        Loop loop;

        long boundIn;
    }

    private final Schedule<V> schedule;
    private final Tree tree;
    private final Loops loops;
    private final Cells<V> unit;
    private final Cells<V> none;

    /** What steps read. */
    private final Cells<V>[] tables;

    /** Short tables of ones, by length, which leaves share. */
    private final @Nullable Cells<V>[] ones;

    // These stay empty until there are weights or a second case, since a long model has no room for them.
    private Leaf<V>[] leaves;
    private Weighing[] weighings = {};
    private int[] hosts = {};
    private int[][] leavesOf = {};

    private int[] indices = {};
    private long cases;

    @SuppressWarnings("unchecked") // the arrays never leave this class
    Leaves(Schedule<V> schedule, Loops loops) {
        this.schedule = schedule;
        this.loops = loops;
        tree = schedule.tree();
        unit = schedule.graph().unit().cells();
        none = unit.kernel().allocate(0);
        tables = (Cells<V>[]) new Cells<?>[tree.leaves()];
        ones = (Cells<V>[]) new Cells<?>[MOST_SHARED_ONES + 1];
        leaves = (Leaf<V>[]) new Leaf<?>[0];
    }

    Cells<V> get(int leaf) {
        return tables[leaf];
    }

    /** Rewrites the leaves in which two cases differ, and sets their {@code changes} to 1 and the others' to 0. */
    void update(@Nullable Inputs<V> previous, Inputs<V> next, int[] changes) {
        cases++;
        Arrays.fill(changes, 0, tables.length, previous == null ? 1 : 0);
        for (int leaf = 0; previous == null && leaf < tables.length; leaf++) {
            Cells<V> shared = shared(leaf, next);
            tables[leaf] = shared == null ? copy(leaf, next, none) : shared;
        }
        if (leaves.length == 0 && (previous != null || !next.weights().isEmpty())) {
            prepareForChanges(previous == null ? next : previous);
        }
        if (previous != null) {
            compareStates(previous, next, changes);
        }
        compareWeights(previous == null ? List.of() : previous.weights(), next.weights(), changes);
        for (int number = 0; number < leaves.length; number++) {
            if (changes[number] > 0) {
                Leaf<V> leaf = leaves[number];
                if (!leaf.loaded) {
                    reload(number, next);
                }
                tables[number] = leaf.plain;
            }
        }
        for (Factor<V> weight : next.weights()) {
            if (changes[hosts[weight.variables()[0]]] > 0) {
                weigh(weight, next.live());
            }
        }
    }

    /** The tables must be the plain ones of a case. */
    private void prepareForChanges(Inputs<V> loaded) {
        leaves = Arrays.copyOf(leaves, tables.length);
        int[][] variables = new int[tables.length][];
        for (int leaf = 0; leaf < tables.length; leaf++) {
            leaves[leaf] = new Leaf<>(tables[leaf], shared(leaf, loaded) == null ? tables[leaf] : none, none);
            variables[leaf] = schedule.variablesOf(leaf);
        }
        hosts = schedule.hosts();
        leavesOf = FactorGraph.incidence(hosts.length, variables);
        weighings = new Weighing[hosts.length];
        for (int v = 0; v < weighings.length; v++) {
            weighings[v] = new Weighing();
        }
    }

    @SuppressWarnings("ReferenceEquality") // a shortcut, for cases that share their parts
    private void compareStates(Inputs<V> previous, Inputs<V> next, int[] changes) {
        for (int v = 0; previous.live() != next.live() && v < weighings.length; v++) {
            if (!previous.live().agrees(next.live(), v)) {
                changes[hosts[v]] = 1;
                for (int leaf : leavesOf[v]) {
                    changes[leaf] = 1;
                    leaves[leaf].loaded = false;
                }
            }
        }
        for (int leaf = 0; previous.dropped() != next.dropped() && leaf < tree.factors(); leaf++) {
            if (previous.dropped().get(leaf) != next.dropped().get(leaf)) {
                changes[leaf] = 1;
                leaves[leaf].loaded = false;
            }
        }
    }

    private void compareWeights(List<Factor<V>> previous, List<Factor<V>> next, int[] changes) {
        for (Factor<V> weight : next) {
            Weighing weighing = weighings[weight.variables()[0]];
            weighing.weighedIn = cases;
            if (weighing.weight != weight.cells()) {
                weighing.weight = weight.cells();
                changes[hosts[weight.variables()[0]]] = 1;
            }
        }
        for (Factor<V> weight : previous) {
            Weighing weighing = weighings[weight.variables()[0]];
            if (weighing.weighedIn != cases) {
                weighing.weight = null;
                changes[hosts[weight.variables()[0]]] = 1;
            }
        }
    }

    private void reload(int number, Inputs<V> next) {
        Leaf<V> leaf = leaves[number];
        Cells<V> shared = shared(number, next);
        if (shared == null) {
            leaf.copy = copy(number, next, leaf.copy);
        }
        leaf.plain = shared == null ? leaf.copy : shared;
        leaf.loaded = true;
        leaf.loadedIn = cases;
    }

    /**
     * Cells that serve as a plain leaf with no copy, or null. A factor's own do if all its states are live, and they have
     * the leaf's order and kernel. Sum-product and max-product differ only in ⊕, which nobody asks of a leaf.
     */
    private @Nullable Cells<V> shared(int leaf, Inputs<V> inputs) {
        int length = length(leaf, inputs);
        if (isFactor(leaf, inputs)) {
            Factor<V> factor = schedule.graph().factors().get(leaf);
            boolean serves = factor.cells().length() == length
                    && Arrays.equals(factor.variables(), tree.scope(leaf))
                    && (factor.cells().kernel().equals(unit.kernel())
                            || (factor.cells() instanceof ScaledCells && unit instanceof ScaledCells));
            return serves ? factor.cells() : null;
        } else if (length > MOST_SHARED_ONES) {
            return null;
        } else if (ones[length] == null) {
            ones[length] = unit.kernel().ones(length);
        }
        return ones[length];
    }

    /** Writes a plain leaf, into the room that is offered if that is enough. */
    private Cells<V> copy(int leaf, Inputs<V> inputs, Cells<V> room) {
        int length = length(leaf, inputs);
        if (indices.length < length) {
            indices = new int[length];
        }
        Cells<V> copy = withRoom(room, length);
        if (isFactor(leaf, inputs)) {
            schedule.gather(leaf, inputs.live(), indices, copy);
        } else {
            Arrays.fill(indices, 0, length, 0);
            copy.gather(unit, indices, length);
        }
        return copy;
    }

    private int length(int leaf, Inputs<V> inputs) {
        return (int) Factor.entries(tree.scope(leaf), inputs.live().counts());
    }

    private boolean isFactor(int leaf, Inputs<V> inputs) {
        return leaf < tree.factors() && !inputs.dropped().get(leaf);
    }

    private void weigh(Factor<V> weight, LiveStates live) {
        int host = hosts[weight.variables()[0]];
        Leaf<V> leaf = leaves[host];
        Weighing weighing = weighings[weight.variables()[0]];
        Loop loop = weighing.loop;
        if (loop == null || weighing.boundIn < leaf.loadedIn) {
            loop = loops.bind(new Contraction(tree.scope(host), tree.scope(host), weight.variables()), live.counts());
            weighing.loop = loop;
            weighing.boundIn = cases;
        }
        Cells<V> target = withRoom(leaf.second, loop.length());
        target.contract(loop, tables[host], weight.restrict(live).cells());
        leaf.second = leaf.first;
        leaf.first = target;
        tables[host] = target;
    }

    private Cells<V> withRoom(Cells<V> cells, int length) {
        return cells.capacity() >= length ? cells : cells.kernel().allocate(length);
    }
}
