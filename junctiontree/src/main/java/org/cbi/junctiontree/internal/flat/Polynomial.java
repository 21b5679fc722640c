package org.cbi.junctiontree.internal.flat;

import static org.cbi.junctiontree.internal.flat.Expressions.FIRST_INPUT;
import static org.cbi.junctiontree.internal.flat.Expressions.ONE;
import static org.cbi.junctiontree.internal.flat.Expressions.ZERO;

import java.util.Arrays;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.elimination.internal.plan.Tree;

/**
 * The network polynomial (Darwiche, 2003): the total weight, as a function of a weight on each state. It is the pass up a
 * tree, run on {@link Expressions} in place of numbers.
 */
final class Polynomial {
    /** The binary orders by which a table may have drifted from 1, at worst, before each case rescales it. */
    private static final double MOST_DRIFT = 240;

    /** The exponents of normal doubles, with a margin. */
    private static final double RANGE = 1000;

    private static final double LOG2_10 = 1 / Math.log10(2);

    /** An expression for each assignment of a scope. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Table(int[] scope, int[] entries, double drift) {}

    private final Expressions expressions;
    private final LiveStates live;
    private final long mostTerms;
    private final int total;

    /** The binary orders above 1 and below it that no sum or product of entries can pass, if weights are 0 or 1. */
    private final double highest;

    private double deepest;
    private long exponent;
    private boolean exact = true;

    /** The tree is planned for the live states, of which each variable has some. */
    Polynomial(FactorGraph<Double> graph, Tree tree, LiveStates live, long mostTerms, Runnable checkpoint) {
        this.mostTerms = mostTerms;
        this.live = live;
        highest =
                LOG2_10 * Arrays.stream(live.counts()).mapToDouble(Math::log10).sum();
        expressions = new Expressions(live.total());
        int[][] hosted = FactorGraph.incidence(tree.nodes(), hosts(tree));
        Table[] tables = new Table[tree.nodes()];
        for (int node = 0; node < tables.length; node++) {
            checkpoint.run();
            int[] scope = tree.scope(node);
            Table table = node < tree.factors()
                    ? constants(graph.factors().get(node).restrict(live))
                    : node < tree.leaves()
                            ? ones(scope)
                            : contract(
                                    tables[tree.left(node)], tables[tree.right(node)], scope, tree.marginalised(node));
            for (int variable : hosted[node]) {
                boolean held = Factor.position(table.scope, variable) >= 0;
                table = contract(table, inputs(variable), table.scope, held ? new int[0] : new int[] {variable});
            }
            tables[node] = table.drift > MOST_DRIFT && node >= tree.leaves() && node < tree.root() && !isBounded()
                    ? rescaled(table)
                    : table;
        }
        total = tables[tree.root()].entries[0];
    }

    Expressions expressions() {
        return expressions;
    }

    /** The total weight, but for two to the {@link #exponent} and for each scale that it depends on. */
    int total() {
        return total;
    }

    long exponent() {
        return exponent;
    }

    /** See {@link Program#bounded}. It is known once the factors have been read. */
    boolean isBounded() {
        return Math.max(highest, deepest) <= RANGE;
    }

    /** Whether it is complete, and doubles hold all its constants. */
    boolean isUsable() {
        return exact && expressions.inRange();
    }

    /** For each variable, the node whose table takes its weights: the smallest that holds it, or else the root. */
    private int[][] hosts(Tree tree) {
        int[][] hosts = new int[live.sizes().length][];
        double[] least = new double[hosts.length];
        Arrays.fill(hosts, new int[] {tree.root()});
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int node = 0; node < tree.nodes(); node++) {
            // A factor that stays constant needs no derivative.
            double cost = Factor.entries(tree.scope(node), live.counts()) * (node < tree.factors() ? 2 : 1);
            for (int variable : tree.scope(node)) {
                if (cost < least[variable]) {
                    least[variable] = cost;
                    hosts[variable] = new int[] {node};
                }
            }
        }
        return hosts;
    }

    /** A factor, divided by the power of two that brings its largest entry near 1. */
    private Table constants(Factor<Double> factor) {
        ScaledCells cells = ScaledCells.of(factor.cells());
        double[] values = new double[cells.length()];
        double largest = 0;
        double smallest = Double.MAX_VALUE;
        for (int i = 0; i < values.length; i++) {
            if (!cells.isZero(i)) {
                values[i] = cells.get(i);
                largest = Math.max(largest, values[i]);
                smallest = Math.min(smallest, values[i]);
            }
        }
        exact &= smallest >= Double.MIN_NORMAL && largest <= Double.MAX_VALUE;
        int shift = largest == 0 ? 0 : Math.getExponent(Math.nextDown(largest)) + 1;
        exponent += shift;
        int[] entries = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            double scaled = Math.scalb(values[i], -shift);
            exact &= scaled > 0 || values[i] == 0;
            entries[i] = expressions.constant(scaled);
        }
        double drift = Math.max(0, shift - LOG2_10 * Math.log10(smallest));
        deepest += drift;
        return new Table(factor.variables(), entries, drift);
    }

    private Table ones(int[] scope) {
        int[] entries = new int[(int) Factor.entries(scope, live.counts())];
        Arrays.fill(entries, ONE);
        return new Table(scope, entries, 0);
    }

    private Table inputs(int variable) {
        int[] entries = live.states(variable);
        for (int i = 0; i < entries.length; i++) {
            entries[i] += FIRST_INPUT + live.start(variable);
        }
        return new Table(new int[] {variable}, entries, 0);
    }

    private Table contract(Table a, Table b, int[] kept, int[] summed) {
        int[] rowsA = offsets(kept, a.scope);
        int[] rowsB = offsets(kept, b.scope);
        int[] termsA = offsets(summed, a.scope);
        int[] termsB = offsets(summed, b.scope);
        int[] entries = new int[rowsA.length];
        for (int i = 0; exact && i < entries.length; i++) {
            entries[i] = dot(a.entries, rowsA[i], termsA, b.entries, rowsB[i], termsB);
            exact = expressions.pairs() <= mostTerms;
        }
        return new Table(kept, entries, a.drift + b.drift + LOG2_10 * Math.log10(termsA.length));
    }

    private int dot(int[] a, int p, int[] ps, int[] b, int q, int[] qs) {
        for (int k = 0; k < ps.length; k++) {
            expressions.add(a[p + ps[k]], b[q + qs[k]]);
        }
        return expressions.sum();
    }

    /** Where each assignment of some variables lies in a table, which need not hold them all. */
    private int[] offsets(int[] variables, int[] scope) {
        int[] ofScope = Factor.strides(Factor.axisSizes(scope, live.counts()));
        int[][] states = new int[variables.length][];
        int[] strides = new int[variables.length];
        for (int axis = 0; axis < variables.length; axis++) {
            int position = Factor.position(scope, variables[axis]);
            strides[axis] = position < 0 ? 0 : ofScope[position];
            states[axis] = new int[live.count(variables[axis])];
            Arrays.setAll(states[axis], rank -> rank);
        }
        int[] offsets = new int[(int) Factor.entries(variables, live.counts())];
        Factor.indices(states, strides, offsets);
        return offsets;
    }

    /** The table times a power of two that each case chooses, so that its sum is near 1. */
    private Table rescaled(Table table) {
        for (int entry : table.entries) {
            expressions.add(entry, ONE);
        }
        int sum = expressions.sum();
        if (sum == ZERO) {
            return table;
        }
        int scale = expressions.scale(expressions.computed(sum));
        int[] entries = new int[table.entries.length];
        Arrays.setAll(entries, i -> expressions.product(table.entries[i], scale));
        return new Table(table.scope, entries, 0);
    }
}
