package org.cbi.elimination.internal.plan;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.elimination.internal.order.EliminationGraph;

/**
 * Local search on a {@link Tree} (Kalachev, Panteleev and Yung 2021). A move regroups (A B) C as (A C) B, which changes
 * one table and two steps. It is judged by the ratio of their costs, so small subtrees move as freely as large ones.
 */
final class Annealing {
    private static final int IN_A = 1;
    private static final int IN_B = 2;
    private static final int IN_RESULT = 4;

    private final Tree start;
    private final int[] sizes;
    private final double entryCost;
    private final int[] left;
    private final int[] right;
    private final int[][] scopes;
    private final double[] terms;
    private final double[] entries;
    private final int[] marks;
    private final int[] scratch;
    private long work;

    /** An entry of a table costs as much as {@code entryCost} products. */
    Annealing(Tree tree, int[] sizes, double entryCost) {
        start = tree;
        this.sizes = sizes;
        this.entryCost = entryCost;
        int nodes = tree.nodes();
        left = new int[nodes];
        right = new int[nodes];
        scopes = new int[nodes][];
        terms = new double[nodes];
        entries = new double[nodes];
        marks = new int[sizes.length];
        scratch = new int[sizes.length];
        for (int node = 0; node < nodes; node++) {
            left[node] = tree.left(node);
            right[node] = tree.right(node);
            scopes[node] = tree.scope(node);
            entries[node] = Factor.entries(scopes[node], sizes);
            terms[node] = node < tree.leaves() ? 0 : tree.terms(node, sizes);
        }
    }

    /** A count of elementary steps so far, in the units of {@link EliminationGraph#work}. */
    long work() {
        return work;
    }

    /** Cools from one inverse temperature to another, trying a move at every step of the tree in each sweep. */
    Tree cool(double from, double to, int sweeps, long seed, Runnable checkpoint) {
        var random = new SplittableRandom(seed);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            checkpoint.run();
            double beta = from * Math.pow(to / from, sweep / (double) sweeps);
            for (int step = start.leaves(); step < scopes.length; step++) {
                long bits = random.nextLong();
                boolean goLeft = left[right[step]] < 0 || (left[left[step]] >= 0 && (bits & 1) == 0);
                int inner = goLeft ? left[step] : right[step];
                if (left[inner] >= 0) {
                    int a = (bits & 2) == 0 ? left[inner] : right[inner];
                    tryMove(step, inner, a, beta, (bits >>> 11) * 0x1p-53);
                }
            }
        }
        return Tree.of(start.factors(), start.root(), left, right, scopes, sizes);
    }

    private void tryMove(int step, int inner, int a, double beta, double chance) {
        int b = left[inner] + right[inner] - a;
        int c = left[step] + right[step] - inner;
        mark(scopes[a], IN_A);
        mark(scopes[b], IN_B);
        mark(scopes[step], IN_RESULT);
        double innerTerms = entries[a];
        double innerEntries = 1;
        double outerTerms = entries[b];
        int count = 0;
        for (int i = 0, fromA = scopes[a].length; i < fromA + scopes[c].length; i++) {
            int variable = i < fromA ? scopes[a][i] : scopes[c][i - fromA];
            int mark = marks[variable];
            if (i < fromA || (mark & IN_A) == 0) {
                innerTerms *= i < fromA ? 1 : sizes[variable];
                if (mark > IN_A) {
                    scratch[count++] = variable;
                    innerEntries *= sizes[variable];
                    outerTerms *= (mark & IN_B) == 0 ? sizes[variable] : 1;
                }
            }
        }
        mark(scopes[a], -IN_A);
        mark(scopes[b], -IN_B);
        mark(scopes[step], -IN_RESULT);
        work += 30 + scopes[a].length + scopes[b].length + scopes[c].length + scopes[step].length;

        double before = terms[step] + terms[inner] + entryCost * entries[inner];
        double after = outerTerms + innerTerms + entryCost * innerEntries;
        if (after <= before || isLucky(before / after, beta, chance)) {
            left[inner] = a;
            right[inner] = c;
            left[step] = inner;
            right[step] = b;
            scopes[inner] = Arrays.copyOf(scratch, count);
            entries[inner] = innerEntries;
            terms[inner] = innerTerms;
            terms[step] = outerTerms;
        }
    }

    /** Whether {@code chance < ratio^beta}. Bernoulli's inequality settles most draws without the power. */
    private static boolean isLucky(double ratio, double beta, double chance) {
        return chance * (ratio + beta * (1 - ratio)) < ratio
                && (chance < 1 - beta * (1 - ratio) || chance < Math.pow(ratio, beta));
    }

    private void mark(int[] scope, int flag) {
        for (int variable : scope) {
            marks[variable] += flag;
        }
    }
}
