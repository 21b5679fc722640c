package org.cbi.elimination.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.order.Greedy;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Task;

/**
 * One of the independent parts of an instance. The slices of one plan multiply across components, so components that
 * each need slices are planned and run apart, and their answers are combined with ⊗.
 *
 * @param instance has the part's factors, and one state for every variable of the other parts
 * @param variables those that are this part's to answer for
 */
public record IndependentPart<V>(Instance<V> instance, BitSet variables) {
    /** The instance alone, unless at least two of its components are too wide for its memory limit. */
    public static <V> List<IndependentPart<V>> of(Instance<V> whole) {
        BitSet rest = whole(whole).variables;
        List<List<Integer>> candidates = large(whole);
        candidates.removeIf(group -> group.size() == 1);
        if (candidates.size() > 1) {
            candidates.removeIf(group -> !isWide(whole, group));
        }
        List<IndependentPart<V>> parts = new ArrayList<>();
        var taken = new BitSet();
        for (int i = 1; i < candidates.size(); i++) {
            var own = new BitSet();
            Arrays.stream(variables(whole, candidates.get(i))).forEach(own::set);
            parts.add(new IndependentPart<>(alone(whole, candidates.get(i), own), own));
            candidates.get(i).forEach(taken::set);
            rest.andNot(own);
        }
        parts.add(0, new IndependentPart<>(whole.without(taken), rest));
        return parts;
    }

    /** The instance as one part. */
    public static <V> IndependentPart<V> whole(Instance<V> instance) {
        var all = new BitSet();
        all.set(0, instance.graph().sizes().length);
        return new IndependentPart<>(instance, all);
    }

    /** A searched plan for each part. */
    public static <V> List<Plan> plans(List<IndependentPart<V>> parts, Task task, int... kept) {
        return parts.stream()
                .map(part -> part.instance.plan(task, part.own(kept)))
                .toList();
    }

    /** Those of some variables that are this part's. */
    public int[] own(int[] some) {
        return Arrays.stream(some).filter(variables::get).toArray();
    }

    /** The components whose variables have more combinations than memory holds; none, unless there are two or more. */
    private static List<List<Integer>> large(Instance<?> whole) {
        int[] counts = whole.live().counts();
        var components = new Components(whole.graph(), v -> counts[v] > 1);
        double[] entries = new double[components.count()];
        Arrays.fill(entries, 1);
        for (int v = 0; v < counts.length; v++) {
            if (components.groupOf(v) >= 0) {
                entries[components.groupOf(v)] *= counts[v];
            }
        }
        int large = 0;
        for (double each : entries) {
            large += isOverLimit(whole, each) ? 1 : 0;
        }
        return large < 2 ? new ArrayList<>() : components.groups(group -> isOverLimit(whole, entries[group]));
    }

    private static boolean isOverLimit(Instance<?> whole, double entries) {
        return entries * whole.graph().kernel().bytesPerEntry()
                > (double) whole.settings().memoryLimit();
    }

    private static int[] variables(Instance<?> whole, List<Integer> group) {
        return group.stream()
                .flatMapToInt(f -> Arrays.stream(whole.graph().factors().get(f).variables()))
                .filter(v -> whole.live().count(v) > 1)
                .sorted()
                .distinct()
                .toArray();
    }

    private static boolean isWide(Instance<?> whole, List<Integer> group) {
        int[] variables = variables(whole, group);
        int[][] scopes = group.stream()
                .map(f -> Arrays.stream(whole.graph().factors().get(f).variables())
                        .map(v -> Arrays.binarySearch(variables, v))
                        .filter(local -> local >= 0)
                        .toArray())
                .toArray(int[][]::new);
        int[] sizes = Factor.axisSizes(variables, whole.live().counts());
        return isOverLimit(
                whole,
                new Greedy(scopes, sizes, new int[0], whole.deadline())
                        .minFill()
                        .entries());
    }

    private static <V> Instance<V> alone(Instance<V> whole, List<Integer> group, BitSet own) {
        LiveStates live = whole.live().copy();
        for (int v = own.nextClearBit(0); v < live.sizes().length; v = own.nextClearBit(v + 1)) {
            live.fix(v, live.next(v, 0));
        }
        var graph = new FactorGraph<>(
                whole.graph().semiring(),
                whole.graph().sizes(),
                group.stream().map(whole.graph().factors()::get).toList());
        return Instance.of(graph, live, whole.closure().hasRelations(), whole.settings(), whole.deadline());
    }
}
