package org.cbi.junctiontree.internal;

import static org.cbi.elimination.internal.plan.PlannerTuning.SECONDS_PER_PRODUCT;
import static org.cbi.elimination.internal.plan.PlannerTuning.STEP_COST;
import static org.cbi.junctiontree.internal.TreeTuning.EXPECTED_QUERIES;
import static org.cbi.junctiontree.internal.TreeTuning.PRUNING_COST;
import static org.cbi.junctiontree.internal.TreeTuning.SLOW_STEP_SECONDS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cbi.core.Semiring;
import org.cbi.core.Settings;
import org.cbi.core.internal.Closure;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Planner;
import org.cbi.elimination.internal.plan.Size;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.elimination.internal.run.IndependentPart;
import org.cbi.elimination.internal.run.Inputs;
import org.cbi.elimination.internal.run.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries on one graph, in whichever of three ways is predicted to be fastest. Safe to share between threads.
 *
 * <ol>
 *   <li>A small tree keeps its domains and its index maps, and evidence is multiplied into its leaves.
 *   <li>A larger one runs on the domains that GGAC leaves of the case.
 *   <li>If that is still long, or nothing was compiled, a tree is planned for the case alone.
 * </ol>
 */
public final class TreeInference<V> {
    private final FactorGraph<V> graph;
    private final Closure prior;
    private final @Nullable Compiled<V> compiled;
    private final boolean small;

    /** The memory that the compiled tree needs, or NaN. */
    private final double bytes;

    private TreeInference(FactorGraph<V> graph, Closure prior, Optional<Plan> plan) {
        this.graph = graph;
        this.prior = prior;
        bytes = plan.isEmpty()
                ? Double.NaN
                : plan.get()
                        .cost(Task.MARGINALS, graph.kernel().bytesPerEntry())
                        .bytes();
        small = plan.isPresent()
                && plan.get().size().terms() <= preparation(plan.get())
                && graph.semiring().is(Semiring.Property.ELIMINATIVE);
        compiled = plan.isEmpty()
                ? null
                : new Compiled<>(graph, plan.get(), small ? Contraction.FIXED : Contraction.OFTEN);
    }

    /** What preparing the tree for one case would cost, in products. */
    private static double preparation(Plan plan) {
        return STEP_COST * plan.size().steps() + PRUNING_COST * plan.leafEntries();
    }

    /** The same in seconds: the least that a case takes on a tree that is not small. */
    public static double preparationSeconds(Plan plan) {
        return SECONDS_PER_PRODUCT * preparation(plan);
    }

    /** Plans each query on its own, which is best for a single one. */
    public static <V> TreeInference<V> of(FactorGraph<V> graph) {
        return new TreeInference<>(graph, prior(graph), Optional.empty());
    }

    /** Plans a tree for all the queries to come, unless its tables would not fit in memory. The time limit is theirs. */
    public static <V> TreeInference<V> compile(FactorGraph<V> graph, Settings settings) {
        Closure prior = prior(graph);
        int bytes = graph.kernel().bytesPerEntry();
        var goal = new Goal(Task.MARGINALS, bytes, EXPECTED_QUERIES, settings, Deadline.NONE);
        Optional<Plan> plan = prior.emptied() >= 0
                ? Optional.empty()
                : new Planner(graph.scopes(), new int[0], goal)
                        .search(prior.live().counts())
                        .unsliced();
        return new TreeInference<>(graph, prior, plan.filter(goal::fits));
    }

    private static Closure prior(FactorGraph<?> graph) {
        var live = new LiveStates(graph.sizes());
        boolean prunes = graph.semiring().is(Semiring.Property.ELIMINATIVE);
        Closure closure = prunes ? Closure.of(graph, live) : new Closure(List.of(), live);
        closure.propagate();
        return closure;
    }

    /** The plan of the compiled tree, which is for the {@link #prior()} states. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(compiled).map(Compiled::plan);
    }

    /** The states that GGAC leaves with no evidence. Not to be written. */
    public LiveStates prior() {
        return prior.live();
    }

    /** How many queries can run side by side, each planned for the whole memory limit, and together keep it. */
    public int concurrency(Settings settings) {
        double each = compiled != null
                ? bytes
                : prior.emptied() >= 0
                        ? 0
                        : new Instance<>(graph, prior, settings, Deadline.NONE)
                                .roughCost()
                                .bytes();
        // Messages that are kept for the next case take as much again.
        return (int) Math.max(1, Math.min(settings.threads(), (double) settings.memoryLimit() / (2 * each + 1)));
    }

    /** The graph with a query's evidence entered and pruned, and its soft weights as the last factors. */
    public Instance<V> instance(Query<V> query) {
        List<Factor<V>> weights = query.softWeights();
        return new Instance<>(
                weights.isEmpty() ? graph : graph.with(weights), prune(query), query.settings(), query.deadline());
    }

    private Closure prune(Query<V> query) {
        Closure closure = prior.copy();
        for (Restriction<V> restriction : query.evidence()) {
            closure.retain(restriction.variable(), restriction.allowed());
        }
        closure.propagate();
        return closure;
    }

    /** What a reader makes of the beliefs, which are valid only while it runs. */
    public <R> R answer(Query<V> query, Function<Beliefs<V>, R> reader) {
        return answer(query, reader, instance -> {
            List<IndependentPart<V>> parts = IndependentPart.of(instance);
            return answer(parts, IndependentPart.plans(parts, query.task()), query.targets(), reader);
        });
    }

    /** Whether a tree is compiled that these settings have the memory for. */
    public boolean isCompiled(Settings settings) {
        return bytes <= (double) settings.memoryLimit();
    }

    /** As the other, but a case that the compiled tree does not suit is pruned and given to {@code otherwise}. */
    public <R> R answer(Query<V> query, Function<Beliefs<V>, R> reader, Function<Instance<V>, R> otherwise) {
        Compiled<V> compiled = isCompiled(query.settings()) ? this.compiled : null;
        if (compiled != null && small) {
            List<Factor<V>> weights = new ArrayList<>(query.evidence().size());
            for (Restriction<V> restriction : query.evidence()) {
                weights.add(restriction.weight());
            }
            return compiled.run(Inputs.of(prior.live(), weights), query, reader);
        }
        Instance<V> instance = instance(query);
        if (instance.isEmpty()) {
            return reader.apply(Summed.zero(graph));
        }
        BitSet dropped = query.dropped().get();
        if (compiled != null) {
            LiveStates live =
                    dropped.isEmpty() ? instance.live() : instance.graph().idle(dropped, instance.live());
            Size size = Size.of(compiled.plan().tree(), live.counts());
            var next = new Inputs<>(live, query.softWeights(), dropped);
            if (size.seconds(query.task()) <= SLOW_STEP_SECONDS * size.steps()) {
                return compiled.run(next, query, reader);
            }
            if (dropped.isEmpty()) {
                Goal goal = Goal.of(query.task(), graph.semiring(), query.settings(), query.deadline());
                Plan plan = new Planner(graph.scopes(), new int[0], goal)
                        .improve(compiled.plan().narrowed(live.counts()));
                if (goal.fits(plan)) {
                    return new Compiled<>(graph, plan, Contraction.OFTEN).run(next, query, reader);
                }
            }
        }
        return otherwise.apply(instance.without(dropped));
    }

    /** What a reader makes of the beliefs of an instance, with a plan for each of its parts. */
    public static <V, R> R answer(
            List<IndependentPart<V>> parts, List<Plan> plans, int[] targets, Function<Beliefs<V>, R> reader) {
        Instance<V> first = parts.get(0).instance();
        if (parts.size() == 1) {
            return new SlicedMarginals<>(first, plans.get(0), targets).answer(reader);
        }
        var full = new LiveStates(first.graph().sizes());
        Summed<V> product = new Summed<>(first.graph().unit().cells(), full, Map.of());
        for (int i = 0; i < parts.size(); i++) {
            int[] own = parts.get(i).own(targets);
            product = product.times(new SlicedMarginals<>(parts.get(i).instance(), plans.get(i), own)
                    .answer(beliefs -> Summed.of(beliefs, own, full)));
        }
        return reader.apply(product);
    }
}
