package org.cbi.elimination.internal.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.cbi.core.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Greedy elimination orders of one graph, alone or with randomised restarts (Kask, Gelfand, Otten and Dechter 2011). The
 * safe reductions are made once, and each try starts after them.
 */
public final class Greedy {
    /** Past cliques of this many bits nothing exact can follow, and the rest of an order is not worth its time. */
    private static final double HOPELESS_BITS = 90;

    /** The most work that {@link #best} spends: some hundredths of a second, which no caller notices. */
    private static final double MOST_WORK = 2e7;

    /** The work of copying a vertex, with which each try starts. */
    private static final long WORK_PER_COPY = 10;

    /** The work of scoring a vertex and moving it in the queue. */
    private static final long WORK_PER_SCORE = 15;

    /** Ranks a vertex; the least goes next. */
    interface Score {
        double of(EliminationGraph graph, int vertex);
    }

    /**
     * An order with the figures of its cliques. If it is hopeless, they cover only its beginning.
     *
     * @param order the variables to eliminate, first to last
     * @param entries the total size of the cliques
     * @param width the most variables in a clique, less one
     * @param work the effort of finding it, in units of {@link EliminationGraph#work}
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Result(int[] order, double entries, int width, long work) {
        public boolean isHopeless() {
            return entries >= Math.pow(2, HOPELESS_BITS);
        }
    }

    /** What the reductions left; null if that is nothing to choose, so that a long model's graph is not held on to. */
    private final @Nullable EliminationGraph reduced;

    private final boolean[] kept;
    private final Result reductions;
    private final Deadline deadline;

    /** Orders every variable but the kept ones. */
    public Greedy(int[][] scopes, int[] sizes, int[] keptVariables) {
        this(scopes, sizes, keptVariables, Deadline.NONE);
    }

    /** As the other constructor, but every order stops at a deadline. */
    public Greedy(int[][] scopes, int[] sizes, int[] keptVariables, Deadline deadline) {
        this.deadline = deadline;
        int[][] cliques = Arrays.copyOf(scopes, scopes.length + 1);
        cliques[scopes.length] = keptVariables;
        var whole = new EliminationGraph(cliques, sizes);
        kept = new boolean[sizes.length];
        for (int variable : keptVariables) {
            kept[variable] = true;
        }
        Score safeFirst = (graph, v) -> graph.isSafe(v) ? graph.cliqueBits(v) : Double.POSITIVE_INFINITY;
        reductions = run(whole, safeFirst, new Result(new int[0], 0, 0, 0), Double.POSITIVE_INFINITY);
        int open = 0;
        while (open < kept.length && (kept[open] || whole.isEliminated(open))) {
            open++;
        }
        reduced = open < kept.length ? whole : null;
    }

    /** Whether the reductions left nothing to choose. */
    public boolean isForced() {
        return reduced == null;
    }

    public Result minFill() {
        return minFill(Double.POSITIVE_INFINITY);
    }

    /** Gives up, with only the beginning of an order, at a bound on its entries. */
    public Result minFill(double bound) {
        return order((graph, v) -> graph.fill(v) + graph.cliqueBits(v) / 1024, bound);
    }

    public Result weightedMinFill() {
        return order((graph, v) -> graph.weightedFill(v) + graph.cliqueBits(v) / 1024, Double.POSITIVE_INFINITY);
    }

    public Result minDegree() {
        return order((graph, v) -> graph.degree(v) + graph.cliqueBits(v) / 1024, Double.POSITIVE_INFINITY);
    }

    /** The best of min-fill and of restarts, which get this much work for each entry of the best order so far. */
    public Result best(long seed, double workPerEntry, int mostRestarts) {
        Result first = minFill();
        return first.isHopeless() || isForced() ? first : restart(first, seed, MOST_WORK, workPerEntry, mostRestarts);
    }

    /** The best of the restarts that some work allows. Its order is empty if none has fewer entries than a bound. */
    public Result restart(double bound, long seed, long work) {
        return restart(
                new Result(new int[0], bound, 0, 0), seed, (double) work, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }

    /** The result's work is that of all the tries. At the deadline, the best so far will do. */
    private Result restart(Result start, long seed, double mostWork, double workPerEntry, int most) {
        var seeds = new SplittableRandom(seed);
        Result best = start;
        long work = start.work;
        for (int i = 0; i < most && work < Math.min(mostWork, workPerEntry * best.entries) && !deadline.passed(); i++) {
            Result next = randomised(seeds.nextLong(), best.entries);
            work += next.work + WORK_PER_COPY * kept.length;
            best = next.entries < best.entries ? next : best;
        }
        return new Result(best.order, best.entries, best.width, work);
    }

    /** A try with a random mix of the heuristics and random noise, which gives up at a bound on its entries. */
    public Result randomised(long seed, double bound) {
        var random = new SplittableRandom(seed);
        boolean weighted = random.nextBoolean();
        double perNeighbour = random.nextBoolean() ? 0 : random.nextDouble();
        double perBit = random.nextInt(3) > 0 ? 0.01 : random.nextDouble(2);
        double spread = Math.pow(10, random.nextDouble(-2.5, -0.3));
        double[] noise = new double[kept.length];
        Arrays.setAll(noise, v -> 1 + spread * random.nextDouble());
        return order(
                (graph, v) -> {
                    double fill = weighted ? graph.weightedFill(v) : graph.fill(v);
                    double score = fill / (1 + perNeighbour * graph.degree(v)) + perBit * graph.cliqueBits(v);
                    return graph.fill(v) == 0 ? -1 : score * noise[v];
                },
                bound);
    }

    private Result order(Score score, double bound) {
        return reduced == null
                ? new Result(reductions.order, reductions.entries, reductions.width, WORK_PER_SCORE * kept.length)
                : run(new EliminationGraph(reduced), score, reductions, bound);
    }

    private Result run(EliminationGraph graph, Score score, Result start, double bound) {
        int n = graph.vertices();
        var queue = new MinScoreQueue(n);
        var changed = new Changes(n);
        int[] order = Arrays.copyOf(start.order, n);
        int count = start.order.length;
        double entries = start.entries;
        int width = start.width;
        long updates = 0;
        while (entries < bound) {
            for (; changed.count > 0; updates++) {
                int v = changed.pop();
                queue.set(v, kept[v] || graph.isEliminated(v) ? Double.POSITIVE_INFINITY : score.of(graph, v));
            }

            int next = queue.winner();
            if (next < 0) {
                break;
            }
            if (graph.degree(next) > 30) {
                deadline.check();
            }
            order[count++] = next;
            changed.accept(next);
            if (entries < Math.pow(2, HOPELESS_BITS)) {
                entries += Math.pow(2, graph.cliqueBits(next));
                width = Math.max(width, graph.degree(next));
                graph.eliminate(next, changed);
            } else {
                graph.discard(next);
            }
        }
        return new Result(Arrays.copyOf(order, count), entries, width, graph.work() + WORK_PER_SCORE * updates);
    }

    /** The vertices whose scores are out of date: at first, all. */
    private static final class Changes implements IntConsumer {
        private final int[] stack;
        private final boolean[] fresh;
        private int count;

        Changes(int vertices) {
            stack = new int[vertices];
            for (int v = 0; v < vertices; v++) {
                stack[v] = v;
            }
            fresh = new boolean[vertices];
            count = vertices;
        }

        @Override
        public void accept(int vertex) {
            if (fresh[vertex]) {
                fresh[vertex] = false;
                stack[count++] = vertex;
            }
        }

        int pop() {
            fresh[stack[--count]] = true;
            return stack[count];
        }
    }
}
