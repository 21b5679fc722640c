package org.cbi.elimination.internal.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Loop;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.elimination.internal.plan.Tree;

/**
 * The best assignments of a semiring whose ⊕ selects, read from the root of an evaluated tree down. An assignment is a
 * choice of one term at each step. The best takes the best term everywhere, and each further one departs from an earlier
 * one at a single step and takes the best terms after it (Lawler 1972), so none is found twice.
 */
public final class Allocation<V> {
    /**
     * An assignment and its value.
     *
     * @param value one entry
     * @param states a state of the full domain for each variable
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Ranked<V>(Cells<V> value, int[] states) {}

    /** The assignment that follows {@code base} down to a step, takes some term there, and then the best ones. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Departure<V>(Cells<V> value, int[] base, int step, int term) {}

    /** Stands for the best term of a step, whichever that is. */
    private static final int BEST = -1;

    /** The ⊗ of two rows, entry by entry. */
    private static final Contraction PAIRS = new Contraction(new int[] {0}, new int[] {0}, new int[] {0});

    private final Evaluation<V> evaluation;
    private final Tree tree;
    private final int[] sizes;
    private final Workers workers;

    /** {@link #PAIRS} for the length of the latest rows. */
    private Loop pairing = PAIRS.bind(new int[] {1});

    private Allocation(Evaluation<V> evaluation, Workers workers) {
        this.workers = workers;
        this.evaluation = evaluation;
        tree = evaluation.tree();
        sizes = evaluation.live().counts();
    }

    /** Up to {@code count} assignments that are not zero, best first. */
    public static <V> List<Ranked<V>> best(Instance<V> instance, int count) {
        List<IndependentPart<V>> parts = IndependentPart.of(instance);
        return best(parts, IndependentPart.plans(parts, Task.ALLOCATION), count);
    }

    /** As {@link #best(Instance, int)}, with a plan for each part of the instance. */
    public static <V> List<Ranked<V>> best(List<IndependentPart<V>> parts, List<Plan> plans, int count) {
        List<Ranked<V>> best = List.of();
        for (int i = 0; i < parts.size(); i++) {
            List<Ranked<V>> own = best(parts.get(i).instance(), plans.get(i), count);
            best = i == 0 ? own : combine(best, own, parts.get(i).variables(), count);
        }
        return best;
    }

    /** The i-th of one list with the j-th of the other is no better than i · j other pairs. */
    private static <V> List<Ranked<V>> combine(
            List<Ranked<V>> first, List<Ranked<V>> second, BitSet ofSecond, int count) {
        List<Ranked<V>> pairs = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            for (Ranked<V> other : second.subList(0, Math.min(second.size(), count / (i + 1)))) {
                int[] states = first.get(i).states.clone();
                ofSecond.stream().forEach(v -> states[v] = other.states[v]);
                pairs.add(new Ranked<>(first.get(i).value.times(other.value), states));
            }
        }
        return top(pairs.stream().filter(pair -> !pair.value.isZero(0)), count);
    }

    /** The best of some assignments. The earlier wins a tie. */
    public static <V> List<Ranked<V>> top(Stream<Ranked<V>> all, int count) {
        return all.sorted(Comparator.comparing(Ranked::value, Allocation::bestFirst))
                .limit(count)
                .toList();
    }

    /** As {@link #best(Instance, int)}, under a plan for the allocation task. */
    public static <V> List<Ranked<V>> best(Instance<V> instance, Plan plan, int count) {
        return best(instance, plan, count, 0, new Slices(plan.sliced(), instance.closure()).count());
    }

    /** As the other, within the slices from {@code from} up to {@code to}. The earlier slice wins a tie. */
    public static <V> List<Ranked<V>> best(Instance<V> instance, Plan plan, int count, long from, long to) {
        var evaluation = new Evaluation<>(new Schedule<>(instance.graph(), plan));
        Function<LiveStates, List<Ranked<V>>> answer = live -> {
            evaluation.enter(Inputs.of(live));
            evaluation.collect(true, instance.workers());
            return new Allocation<>(evaluation, instance.workers()).best(count);
        };
        BinaryOperator<List<Ranked<V>>> merge = (a, b) -> top(Stream.concat(a.stream(), b.stream()), count);
        return new Slices(plan.sliced(), instance.closure())
                .reduce(from, to, answer, merge, instance.settings().progress())
                .orElse(List.of());
    }

    /** Orders cells of one entry each. */
    public static <V> int bestFirst(Cells<V> a, Cells<V> b) {
        return a.exceeds(b) ? -1 : b.exceeds(a) ? 1 : 0;
    }

    private List<Ranked<V>> best(int count) {
        List<Ranked<V>> found = new ArrayList<>();
        var waiting = new PriorityQueue<Departure<V>>(Comparator.comparing(Departure::value, Allocation::bestFirst));
        waiting.add(new Departure<>(evaluation.table(tree.root()).at(0), new int[sizes.length], tree.root(), BEST));
        while (found.size() < count
                && !waiting.isEmpty()
                && !waiting.element().value.isZero(0)) {
            workers.checkpoint().run();
            Departure<V> next = waiting.remove();
            int[] ranks = follow(next);
            found.add(new Ranked<>(next.value, evaluation.live().statesAt(ranks)));
            if (found.size() < count) {
                depart(next, ranks, waiting);
                trim(waiting, count - found.size());
            }
        }
        return found;
    }

    private int[] follow(Departure<V> departure) {
        int[] ranks = departure.base.clone();
        for (int step = departure.step; step >= tree.leaves(); step--) {
            int[] variables = tree.marginalised(step);
            if (variables.length > 0) {
                boolean departs = step == departure.step && departure.term != BEST;
                Factor.decode(
                        departs ? departure.term : terms(step, variables, ranks).best(), variables, sizes, ranks);
            }
        }
        return ranks;
    }

    /** The terms that make the entry of a step at some ranks: one for each combination of what it marginalises. */
    private Cells<V> terms(int step, int[] variables, int[] ranks) {
        evaluation.recall(step, workers);
        Cells<V> left = row(tree.left(step), variables, ranks);
        if (pairing.length() != left.length()) {
            pairing = PAIRS.bind(new int[] {left.length()});
        }
        Cells<V> terms = left.kernel().allocate(left.length());
        terms.contract(pairing, left, row(tree.right(step), variables, ranks));
        return terms;
    }

    private Cells<V> row(int node, int[] variables, int[] ranks) {
        int[] indices = evaluation.offsets(node, variables);
        int chosen = indices[Factor.index(variables, sizes, ranks)];
        int start = Factor.index(tree.scope(node), sizes, ranks) - chosen;
        for (int i = 0; i < indices.length; i++) {
            indices[i] += start;
        }
        return evaluation.table(node).at(indices);
    }

    /** The term that follows another when they are sorted, best first and ties by position; or −1. */
    private static int next(Cells<?> terms, int previous) {
        int next = -1;
        for (int i = 0; i < terms.length(); i++) {
            boolean follows = i > previous ? !terms.exceeds(i, previous) : terms.exceeds(previous, i);
            if (follows && (next < 0 || terms.exceeds(i, next))) {
                next = i;
            }
        }
        return next;
    }

    /**
     * Offers the next term at the step where an assignment departed, and at each step after it. The
     * value of a departure is its term ⊗ the entries that the assignment takes beside the path from the root.
     */
    private void depart(Departure<V> from, int[] ranks, Queue<Departure<V>> waiting) {
        List<Cells<V>> taken = new ArrayList<>();
        for (int node = 0; node < tree.nodes(); node++) {
            taken.add(
                    node < tree.leaves()
                            ? entry(node, ranks)
                            : taken.get(tree.left(node)).times(taken.get(tree.right(node))));
        }
        List<Cells<V>> outside = new ArrayList<>(
                Collections.nCopies(tree.nodes(), from.value.kernel().ones(1)));
        for (int step = tree.root(); step >= tree.leaves(); step--) {
            evaluation.recall(step, workers);
            // The right subtree is decided before the left, which until then counts with its best.
            outside.set(tree.right(step), outside.get(step).times(entry(tree.left(step), ranks)));
            outside.set(tree.left(step), outside.get(step).times(taken.get(tree.right(step))));
            int[] variables = tree.marginalised(step);
            if (step <= from.step && variables.length > 0) {
                Cells<V> terms = terms(step, variables, ranks);
                int term = next(terms, Factor.index(variables, sizes, ranks));
                if (term >= 0) {
                    waiting.add(new Departure<>(outside.get(step).times(terms.at(term)), ranks, step, term));
                }
            }
        }
    }

    /** Forgets departures that can no longer be reached, once they are many. */
    private static <T> void trim(Queue<T> waiting, int wanted) {
        if (waiting.size() / 4 > wanted) {
            List<T> kept = Stream.generate(waiting::remove).limit(wanted).toList();
            waiting.clear();
            waiting.addAll(kept);
        }
    }

    private Cells<V> entry(int node, int[] ranks) {
        return evaluation.table(node).at(Factor.index(tree.scope(node), sizes, ranks));
    }
}
