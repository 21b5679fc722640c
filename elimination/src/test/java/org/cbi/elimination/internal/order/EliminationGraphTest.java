package org.cbi.elimination.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EliminationGraphTest {
    @Property(tries = 100, seed = "1")
    void theFillThatIsKeptEqualsTheFillCountedAfresh(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 20;
        // Unused vertices switch the edges from a matrix to short lists and a hash table.
        int[] sizes = random.ints(random.nextBoolean() ? n : 5000, 2, 6).toArray();
        boolean[][] joined = new boolean[n][n];
        int[][] scopes = new int[40][];
        for (int s = 0; s < scopes.length; s++) {
            scopes[s] = random.ints(3, 0, n).distinct().toArray();
            join(joined, scopes[s]);
        }
        var graph = new EliminationGraph(scopes, sizes);
        for (int gone = 0; gone < n; gone++) {
            for (int v = gone; v < n; v++) {
                int[] neighbours = neighbours(joined, v, gone);
                double fill = 0;
                double weighted = 0;
                for (int a : neighbours) {
                    for (int b : neighbours) {
                        fill += joined[a][b] ? 0 : 0.5;
                        weighted += joined[a][b] ? 0 : 0.5 * sizes[a] * sizes[b];
                    }
                }
                assertThat(new double[] {graph.degree(v), graph.fill(v), graph.weightedFill(v)})
                        .containsExactly(neighbours.length, fill, weighted);
            }
            join(joined, neighbours(joined, gone, gone));
            graph.eliminate(gone, v -> {});
        }
    }

    private static int[] neighbours(boolean[][] joined, int v, int from) {
        return IntStream.range(from, joined.length)
                .filter(u -> u != v && joined[v][u])
                .toArray();
    }

    private static void join(boolean[][] joined, int[] clique) {
        for (int a : clique) {
            for (int b : clique) {
                joined[a][b] = true;
            }
        }
    }
}
