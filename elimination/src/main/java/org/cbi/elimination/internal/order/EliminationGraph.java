package org.cbi.elimination.internal.order;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The graph that joins variables which share a scope, as they are eliminated. Each vertex's fill is kept up to date edge
 * by edge, so a step costs only what it changes, even beside a vertex with thousands of neighbours.
 */
public final class EliminationGraph {
    /** In a large graph, a list up to this long is searched sooner than a hash table that is not in the cache. */
    private static final int LONGEST_SEARCHED = 12;

    private final int[] sizes;
    private final double[] bits;

    /** Has every edge between two indexed vertices. Any other edge is found in the short list of one of its ends. */
    private final Edges edges;

    private final boolean[] indexed;

    /** May still list eliminated vertices. */
    private final int[][] lists;

    private final int[] listed;
    private final boolean[] eliminated;

    private final int[] degree;
    private final double[] neighbourSizes;
    private final double[] cliqueBits;
    private final double[] fill;
    private final double[] weightedFill;
    private long work;

    /** Variables of one state join nothing. */
    EliminationGraph(int[][] scopes, int[] sizes) {
        int n = sizes.length;
        this.sizes = sizes;
        bits = new double[n];
        for (int v = 0; v < n; v++) {
            bits[v] = v > 0 && sizes[v] == sizes[v - 1] ? bits[v - 1] : Math.log(sizes[v]) / Math.log(2);
        }
        edges = new Edges(n);
        indexed = new boolean[n];
        Arrays.fill(indexed, edges.isMatrix());
        lists = new int[n][];
        Arrays.fill(lists, new int[0]);
        listed = new int[n];
        eliminated = new boolean[n];
        degree = new int[n];
        neighbourSizes = new double[n];
        cliqueBits = bits.clone();
        fill = new double[n];
        weightedFill = new double[n];
        for (int[] scope : scopes) {
            makeClique(scope, scope.length, v -> {});
        }
    }

    EliminationGraph(EliminationGraph other) {
        sizes = other.sizes;
        bits = other.bits;
        edges = new Edges(other.edges);
        indexed = other.indexed.clone();
        lists = other.lists.clone();
        for (int v = 0; v < lists.length; v++) {
            if (!other.eliminated[v]) {
                lists[v] = lists[v].clone();
            }
        }
        listed = other.listed.clone();
        eliminated = other.eliminated.clone();
        degree = other.degree.clone();
        neighbourSizes = other.neighbourSizes.clone();
        cliqueBits = other.cliqueBits.clone();
        fill = other.fill.clone();
        weightedFill = other.weightedFill.clone();
    }

    int vertices() {
        return sizes.length;
    }

    boolean isEliminated(int v) {
        return eliminated[v];
    }

    int degree(int v) {
        return degree[v];
    }

    /** The number of pairs of neighbours that are not joined. */
    double fill(int v) {
        return fill[v];
    }

    double weightedFill(int v) {
        return weightedFill[v];
    }

    /** The binary logarithm of the entries of a table on the vertex and its neighbours. */
    double cliqueBits(int v) {
        return cliqueBits[v];
    }

    /** A count of elementary steps so far: a clock that gives the same reading on every run. */
    long work() {
        return work;
    }

    /**
     * Whether eliminating the vertex now cannot spoil the best order: it is simplicial, or it lies between two
     * neighbours and is no smaller than they are (Bodlaender and Koster's reduction rules).
     */
    boolean isSafe(int v) {
        if (fill[v] == 0) {
            return true;
        }
        return degree[v] == 2 && sizes[v] >= Math.max(sizes[neighbours(v)[0]], sizes[neighbours(v)[1]]);
    }

    /** Joins the neighbours of a vertex, removes it, and reports each vertex whose figures changed. */
    void eliminate(int v, IntConsumer changed) {
        int[] neighbours = neighbours(v);
        if (fill[v] > 0) {
            makeClique(neighbours, degree[v], changed);
        }
        eliminated[v] = true;
        for (int i = 0; i < degree[v]; i++) {
            int a = neighbours[i];
            degree[a]--;
            neighbourSizes[a] -= sizes[v];
            cliqueBits[a] -= bits[v];
            fill[a] -= degree[a] - (degree[v] - 1);
            weightedFill[a] -= sizes[v] * (neighbourSizes[a] - (neighbourSizes[v] - sizes[a]));
            changed.accept(a);
        }
        work += 20 + 10L * degree[v];
    }

    /** Drops a vertex without a thought for its neighbours, after which no vertex can be eliminated. */
    void discard(int v) {
        eliminated[v] = true;
    }

    private void makeClique(int[] members, int count, IntConsumer changed) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                int a = members[i];
                int b = members[j];
                if (sizes[a] > 1 && sizes[b] > 1 && !isJoined(a, b)) {
                    join(a, b, changed);
                }
            }
        }
        work += (long) count * count / 2;
    }

    private void join(int a, int b, IntConsumer changed) {
        int smaller = degree[a] <= degree[b] ? a : b;
        int[] candidates = neighbours(smaller);
        int common = 0;
        double commonSizes = 0;
        for (int i = 0; i < degree[smaller]; i++) {
            int c = candidates[i];
            if (isJoined(a + b - smaller, c)) {
                common++;
                commonSizes += sizes[c];
                fill[c]--;
                weightedFill[c] -= (double) sizes[a] * sizes[b];
                changed.accept(c);
            }
        }
        work += 10 + 2L * degree[smaller];
        attach(a, b, common, commonSizes);
        attach(b, a, common, commonSizes);
        if (indexed[a] && indexed[b]) {
            edges.add(a, b);
        } else {
            indexIfLong(a);
            indexIfLong(b);
        }
    }

    private void indexIfLong(int v) {
        if (!indexed[v] && listed[v] > LONGEST_SEARCHED) {
            indexed[v] = true;
            for (int i = 0; i < listed[v]; i++) {
                if (indexed[lists[v][i]]) {
                    edges.add(v, lists[v][i]);
                }
            }
        }
    }

    /** Neither vertex may be eliminated. */
    private boolean isJoined(int a, int b) {
        if (indexed[a] && indexed[b]) {
            return edges.contains(a, b);
        }
        int searched = indexed[a] ? b : a;
        int[] list = lists[searched];
        for (int i = 0; i < listed[searched]; i++) {
            if (list[i] == a + b - searched) {
                return true;
            }
        }
        return false;
    }

    private void attach(int v, int neighbour, int common, double commonSizes) {
        fill[v] += degree[v] - common;
        weightedFill[v] += sizes[neighbour] * (neighbourSizes[v] - commonSizes);
        degree[v]++;
        neighbourSizes[v] += sizes[neighbour];
        cliqueBits[v] += bits[neighbour];
        if (listed[v] == lists[v].length) {
            lists[v] = Arrays.copyOf(lists[v], 2 * listed[v] + 2);
        }
        lists[v][listed[v]++] = neighbour;
    }

    /** An array that starts with the neighbours. */
    private int[] neighbours(int v) {
        int[] list = lists[v];
        if (listed[v] > degree[v]) {
            for (int i = 0, kept = 0; i < listed[v]; i++) {
                if (!eliminated[list[i]]) {
                    list[kept++] = list[i];
                }
            }
            listed[v] = degree[v];
        }
        return list;
    }
}
