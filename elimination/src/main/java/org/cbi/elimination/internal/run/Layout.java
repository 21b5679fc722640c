package org.cbi.elimination.internal.run;

import java.util.Arrays;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.elimination.internal.plan.Tree;

/**
 * Orders the axes of every table so that steps get long rows. A step has a row if the innermost axes of its result are
 * all in the same operands, and innermost there too. Going down from the root, each step claims what it needs of its
 * operands' order, and the remaining axes are sorted so that those which stay together longest are innermost.
 */
final class Layout {
    private static final int IN_LEFT = 1;
    private static final int IN_RIGHT = 2;
    private static final int GOOD_ROW = 16;
    private static final int[] NO_ROW = {};

    private final Tree tree;
    private final int[] sizes;
    private final int[][] scopes;

    /** For each axis of each step in turn, how much the subtree wants it innermost. A leaf has no wishes. */
    private final double[] wishes;

    private final int[] wishesStart;

    private Layout(Tree tree, int[] sizes) {
        this.tree = tree;
        this.sizes = sizes;
        scopes = new int[tree.nodes()][];
        wishesStart = new int[tree.nodes() - tree.leaves()];
        int axes = 0;
        for (int step = tree.leaves(); step < tree.nodes(); step++) {
            wishesStart[step - tree.leaves()] = axes;
            axes += tree.scope(step).length;
        }
        wishes = new double[axes];
    }

    /** The root keeps its order. */
    static Tree arrange(Tree tree, int[] sizes) {
        var layout = new Layout(tree, sizes);
        for (int step = tree.leaves(); step < tree.nodes(); step++) {
            layout.setWishes(step);
        }
        layout.scopes[tree.root()] = tree.scope(tree.root());
        for (int step = tree.root(); step >= tree.leaves(); step--) {
            layout.sortOperands(step);
        }
        for (int node = 0; node < tree.nodes(); node++) {
            if (!Arrays.equals(layout.scopes[node], tree.scope(node))) {
                return tree.with(layout.scopes);
            }
        }
        return tree;
    }

    private void sortOperands(int step) {
        int a = tree.left(step);
        int b = tree.right(step);
        int[] row = isSettled(a) && isSettled(b) ? NO_ROW : row(step);
        scopes[a] = isSettled(a) ? tree.scope(a) : sortedAlong(a, row);
        scopes[b] = isSettled(b) ? tree.scope(b) : sortedAlong(b, row);
    }

    /** A leaf that is too small for a good row keeps the order of its factor, whose entries then need no copy. */
    private boolean isSettled(int node) {
        return tree.scope(node).length < 2
                || (node < tree.leaves() && Factor.entries(tree.scope(node), sizes) < GOOD_ROW);
    }

    private double wish(int node, int variable) {
        int axis = node < tree.leaves() ? -1 : Factor.position(tree.scope(node), variable);
        return axis < 0 ? 0 : wishes[wishesStart[node - tree.leaves()] + axis];
    }

    private int operands(int step, int variable) {
        return (Factor.position(tree.scope(tree.left(step)), variable) < 0 ? 0 : IN_LEFT)
                | (Factor.position(tree.scope(tree.right(step)), variable) < 0 ? 0 : IN_RIGHT);
    }

    /** A wish is a fraction whose first digit ranks the axis's group at this step, and whose others are the child's. */
    private void setWishes(int node) {
        int[] scope = tree.scope(node);

        int[] groups = new int[scope.length];
        double[] entries = {0, 1, 1.1, 1.2};
        for (int i = 0; i < scope.length; i++) {
            groups[i] = operands(node, scope[i]);
            entries[groups[i]] *= sizes[scope[i]];
        }
        for (int i = 0; i < scope.length; i++) {
            int rank = 0;
            for (double other : entries) {
                rank += other < entries[groups[i]] ? 1 : 0;
            }
            int child = groups[i] == IN_RIGHT ? tree.right(node) : tree.left(node);
            wishes[wishesStart[node - tree.leaves()] + i] = (rank + wish(child, scope[i])) / 4;
        }
    }

    /** The axes along which a step's rows should run: the end of its result, or else what it marginalises. */
    private int[] row(int step) {
        int[] scope = scopes[step];
        int from = scope.length;
        double length = 1;
        int group = from == 0 ? 0 : operands(step, scope[from - 1]);
        while (from > 0 && length < Contraction.LONG_ROW && operands(step, scope[from - 1]) == group) {
            length *= sizes[scope[--from]];
        }
        if (length < GOOD_ROW) {
            int[] marginalised = tree.marginalised(step);
            double dot = Factor.entries(marginalised, sizes);
            if (dot > 2 * length && dot >= Contraction.SHORTEST_ROW) {
                return sorted(marginalised, tree.left(step), NO_ROW);
            }
        }
        return Arrays.copyOfRange(scope, length < Contraction.SHORTEST_ROW ? scope.length : from, scope.length);
    }

    private int[] sortedAlong(int node, int[] row) {
        boolean along = row.length > 0;
        for (int variable : row) {
            along &= Factor.position(tree.scope(node), variable) >= 0;
        }
        return sorted(tree.scope(node), node, along ? row : NO_ROW);
    }

    /** Sorts variables by a node's wishes, except that they end with the row. */
    private int[] sorted(int[] variables, int node, int[] row) {
        int[] result = new int[variables.length];
        double[] keys = new double[variables.length];
        for (int i = 0; i < variables.length; i++) {
            int inRow = Factor.position(row, variables[i]);
            double key = inRow >= 0 ? 2 + inRow : wish(node, variables[i]);
            int at = i;
            for (; at > 0 && (keys[at - 1] != key ? keys[at - 1] > key : result[at - 1] > variables[i]); at--) {
                keys[at] = keys[at - 1];
                result[at] = result[at - 1];
            }
            keys[at] = key;
            result[at] = variables[i];
        }
        return Arrays.equals(result, variables) ? variables : result;
    }
}
