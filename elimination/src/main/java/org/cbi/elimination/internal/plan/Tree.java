package org.cbi.elimination.internal.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cbi.core.internal.kernel.Factor;

/**
 * A binary join tree: each leaf is a factor, and each step contracts two earlier nodes, marginalising the variables that
 * appear nowhere else. Leaves come first: the graph's factors, then tables of ones. Steps follow in postorder, so the
 * steps of a subtree are adjacent and the root is last. Variables of one state are in no scope. Immutable.
 */
public final class Tree implements Serializable {
    private static final long serialVersionUID = 1;
    private final int factors;
    private final int leaves;
    private final int[] left;
    private final int[] right;
    private final int[] parent;
    private final int[][] scopes;

    private Tree(int factors, int leaves, int[] left, int[] right, int[] parent, int[][] scopes) {
        this.factors = factors;
        this.leaves = leaves;
        this.left = left;
        this.right = right;
        this.parent = parent;
        this.scopes = scopes;
    }

    /**
     * Renumbers the nodes of any binary tree whose first nodes are the factors and whose leaves have no left child (−1).
     * The larger child of a step goes on the left.
     */
    static Tree of(int factors, int root, int[] left, int[] right, int[][] scopes, int[] sizes) {
        int nodes = scopes.length;
        int[] number = new int[nodes];
        int leaves = 0;
        for (int node = 0; node < nodes; node++) {
            number[node] = left[node] < 0 ? leaves++ : -1;
        }
        int[] newLeft = new int[nodes];
        int[] newRight = new int[nodes];
        Arrays.fill(newLeft, 0, leaves, -1);
        Arrays.fill(newRight, 0, leaves, -1);
        int[] stack = new int[leaves];
        stack[0] = root;
        for (int depth = 1, next = nodes; depth > 0; ) {
            int node = stack[--depth];
            if (left[node] >= 0) {
                number[node] = --next;
                boolean swap = Factor.entries(scopes[right[node]], sizes) > Factor.entries(scopes[left[node]], sizes);
                newLeft[next] = swap ? right[node] : left[node];
                newRight[next] = swap ? left[node] : right[node];
                stack[depth++] = newLeft[next];
                stack[depth++] = newRight[next];
            }
        }
        int[] parent = new int[nodes];
        parent[nodes - 1] = -1;
        for (int step = leaves; step < nodes; step++) {
            newLeft[step] = number[newLeft[step]];
            newRight[step] = number[newRight[step]];
            parent[newLeft[step]] = step;
            parent[newRight[step]] = step;
        }
        int[][] newScopes = new int[nodes][];
        for (int node = 0; node < nodes; node++) {
            newScopes[number[node]] = scopes[node];
        }
        return new Tree(factors, leaves, newLeft, newRight, parent, newScopes);
    }

    /** The number of leaves that are the graph's factors. */
    public int factors() {
        return factors;
    }

    /** The number of leaves, and so the number of the first step. */
    public int leaves() {
        return leaves;
    }

    public int nodes() {
        return scopes.length;
    }

    public int root() {
        return scopes.length - 1;
    }

    /** The larger operand of a step; −1 for a leaf. */
    public int left(int step) {
        return left[step];
    }

    public int right(int step) {
        return right[step];
    }

    /** The step that consumes a node; −1 for the root. */
    public int parent(int node) {
        return parent[node];
    }

    /** The variables of a node's table, the last of which varies fastest. Not to be written. */
    public int[] scope(int node) {
        return scopes[node];
    }

    /** The variables that a step marginalises. */
    public int[] marginalised(int step) {
        int[] a = scopes[left[step]];
        int[] b = scopes[right[step]];
        int[] gone = new int[a.length + b.length];
        int count = 0;
        for (int i = 0; i < gone.length; i++) {
            int variable = i < a.length ? a[i] : b[i - a.length];
            if (Factor.position(scopes[step], variable) < 0 && (i < a.length || Factor.position(a, variable) < 0)) {
                gone[count++] = variable;
            }
        }
        return Arrays.copyOf(gone, count);
    }

    double leafEntries(int[] sizes) {
        double entries = 0;
        for (int leaf = 0; leaf < leaves; leaf++) {
            entries += Factor.entries(scopes[leaf], sizes);
        }
        return entries;
    }

    /** The products of a step: one for each combination of its operands' states. */
    public double terms(int step, int[] sizes) {
        int[] a = scopes[left[step]];
        double terms = Factor.entries(a, sizes);
        for (int variable : scopes[right[step]]) {
            terms *= Factor.position(a, variable) < 0 ? sizes[variable] : 1;
        }
        return terms;
    }

    /** The variables in the order in which the steps marginalise them. */
    public IntStream order() {
        return IntStream.range(leaves, nodes()).flatMap(step -> Arrays.stream(marginalised(step)));
    }

    /** The same tree, in which a step that marginalises late variables and others becomes two, with the late last. */
    public Tree separating(IntPredicate late, int[] sizes) {
        int nodes = nodes();
        int[] newLeft = Arrays.copyOf(left, 3 * nodes);
        int[] newRight = Arrays.copyOf(right, 3 * nodes);
        int[][] newScopes = Arrays.copyOf(scopes, 3 * nodes);
        for (int step = leaves; step < scopes.length; step++) {
            int[] all = marginalised(step);
            int[] delayed = Arrays.stream(all).filter(late).toArray();
            if (delayed.length > 0 && delayed.length < all.length) {
                newLeft[nodes] = left[step];
                newRight[nodes] = right[step];
                newScopes[nodes] = IntStream.concat(Arrays.stream(scopes[step]), Arrays.stream(delayed))
                        .toArray();
                newLeft[step] = nodes++;
                newLeft[nodes] = -1;
                newScopes[nodes] = delayed;
                newRight[step] = nodes++;
            }
        }
        return of(factors, root(), newLeft, newRight, Arrays.copyOf(newScopes, nodes), sizes);
    }

    /** The same tree with other scopes. */
    public Tree with(int[][] otherScopes) {
        return new Tree(factors, leaves, left, right, parent, otherScopes);
    }

    /** The same tree without the variables that have only one state in these sizes. */
    Tree narrowed(int[] sizes) {
        int[][] narrower = new int[scopes.length][];
        for (int node = 0; node < narrower.length; node++) {
            narrower[node] = open(scopes[node], sizes);
        }
        return of(factors, root(), left, right, narrower, sizes);
    }

    /** The variables of a scope that have more than one state. */
    static int[] open(int[] scope, int[] sizes) {
        int count = 0;
        for (int variable : scope) {
            count += sizes[variable] > 1 ? 1 : 0;
        }
        if (count == scope.length) {
            return scope;
        }
        int[] open = new int[count];
        for (int i = scope.length - 1; count > 0; i--) {
            if (sizes[scope[i]] > 1) {
                open[--count] = scope[i];
            }
        }
        return open;
    }
}
