package org.cbi.conditioning.internal.search;

import static org.cbi.conditioning.internal.sat.Literals.atom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cbi.conditioning.internal.formula.Formula;
import org.cbi.conditioning.internal.sat.Literals;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.IntList;
import org.cbi.elimination.internal.order.CliqueForest;
import org.cbi.elimination.internal.order.Greedy;

/**
 * A formula whose atoms are numbered down a tree decomposition, from its centroid. The atoms of a subtree are then
 * adjacent, which keeps components short.
 *
 * @param depths for each atom, how many cliques lie above the first that holds it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record DecomposedFormula<V>(Formula<V> formula, int[] depths) {
    /** A longer scope is taken as a chain of overlapping pieces, since its clique would cost its length cubed. */
    private static final int LONGEST_SCOPE = 100;

    public static <V> DecomposedFormula<V> of(Formula<V> formula, Deadline deadline) {
        // The atoms of a group are one vertex, which is its first atom.
        int[] vertexOf = IntStream.range(0, formula.atoms()).toArray();
        int[] sizes = new int[formula.atoms()];
        Arrays.fill(sizes, 2);
        for (int[] group : formula.groups()) {
            for (int literal : group) {
                vertexOf[atom(literal)] = atom(group[0]);
                sizes[atom(literal)] = literal == group[0] ? group.length : 1;
            }
        }
        List<int[]> scopes = new ArrayList<>();
        formula.clauses().forEach(clause -> add(Arrays.stream(clause).map(l -> vertexOf[atom(l)]), scopes));
        formula.potentials().forEach(each -> add(Arrays.stream(each.atoms()).map(a -> vertexOf[a]), scopes));
        int[][] all = scopes.toArray(int[][]::new);
        var forest = new CliqueForest(
                all, new Greedy(all, sizes, new int[0], deadline).minFill().order());

        int[] depths = new int[formula.atoms()];
        IntList descending = descend(forest, depths);
        int[] ranks = new int[formula.atoms()];
        for (int rank = 0; rank < descending.size(); rank++) {
            ranks[descending.get(rank)] = rank;
        }
        int[] sorted = IntStream.range(1, formula.atoms())
                .mapToLong(atom -> (long) ranks[vertexOf[atom]] << 32 | atom)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        int[] renaming = new int[formula.atoms()];
        int[] renamedDepths = new int[formula.atoms()];
        for (int i = 0; i < sorted.length; i++) {
            renaming[sorted[i]] = Literals.of(i + 1);
            renamedDepths[i + 1] = depths[vertexOf[sorted[i]]];
        }
        return new DecomposedFormula<>(formula.substitute(renaming, formula.atoms()), renamedDepths);
    }

    private static void add(IntStream vertices, List<int[]> scopes) {
        int[] scope = vertices.distinct().toArray();
        for (int from = 0; from < scope.length - 1; from += LONGEST_SCOPE - 1) {
            scopes.add(Arrays.copyOfRange(scope, from, Math.min(scope.length, from + LONGEST_SCOPE)));
        }
    }

    /** The vertices in the order in which a depth-first walk from each tree's centroid meets them. */
    private static IntList descend(CliqueForest forest, int[] depths) {
        int count = forest.size();
        int[] weights = new int[count];
        int[] heaviest = new int[count];
        IntList[] children =
                IntStream.range(0, count).mapToObj(c -> new IntList()).toArray(IntList[]::new);
        for (int clique = 0; clique < count; clique++) {
            weights[clique] += forest.clique(clique).length - forest.separator(clique);
            int parent = forest.parent(clique);
            if (parent >= 0) {
                weights[parent] += weights[clique];
                boolean heavier = children[parent].isEmpty() || weights[clique] > weights[heaviest[parent]];
                heaviest[parent] = heavier ? clique : heaviest[parent];
                children[parent].add(clique);
            }
        }
        var met = new IntList();
        Arrays.fill(depths, -1);
        boolean[] visited = new boolean[count];
        var stack = new IntList();
        for (int root = 0; root < count; root++) {
            if (forest.parent(root) < 0) {
                int centroid = root;
                while (!children[centroid].isEmpty() && 2 * weights[heaviest[centroid]] > weights[root]) {
                    centroid = heaviest[centroid];
                }
                stack.add(centroid);
                stack.add(0);
            }
            while (!stack.isEmpty()) {
                int depth = stack.pop();
                int clique = stack.pop();
                visited[clique] = true;
                for (int vertex : forest.clique(clique)) {
                    if (depths[vertex] < 0) {
                        depths[vertex] = depth;
                        met.add(vertex);
                    }
                }
                for (int i = -1; i < children[clique].size(); i++) {
                    int next = i < 0 ? forest.parent(clique) : children[clique].get(i);
                    if (next >= 0 && !visited[next]) {
                        stack.add(next);
                        stack.add(depth + 1);
                    }
                }
            }
        }
        return met;
    }
}
