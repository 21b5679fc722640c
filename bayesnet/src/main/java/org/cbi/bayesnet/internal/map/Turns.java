package org.cbi.bayesnet.internal.map;

import static org.cbi.bayesnet.internal.map.MapTuning.GROWTH_AFTER_GAIN;
import static org.cbi.bayesnet.internal.map.MapTuning.GROWTH_OTHERWISE;
import static org.cbi.bayesnet.internal.map.MapTuning.LEAST_CLOSING;
import static org.cbi.bayesnet.internal.map.MapTuning.LONGEST_OVERHEAD_SECONDS;
import static org.cbi.bayesnet.internal.map.MapTuning.NODE_SECONDS;
import static org.cbi.bayesnet.internal.map.MapTuning.PASSES_PER_BOUND;
import static org.cbi.bayesnet.internal.map.MapTuning.PLANNING_SHARE;
import static org.cbi.bayesnet.internal.map.MapTuning.RELAXED_BOUNDS_PER_TURN;
import static org.cbi.bayesnet.internal.map.MapTuning.RELAXED_HEAD_START;
import static org.cbi.bayesnet.internal.map.MapTuning.RELAXED_RUNS;
import static org.cbi.bayesnet.internal.map.MapTuning.RELAXED_RUNS_PER_SECOND;
import static org.cbi.bayesnet.internal.map.MapTuning.SECONDS_PER_PASS_ENTRY;
import static org.cbi.bayesnet.internal.map.MapTuning.SILENT_SECONDS;
import static org.cbi.bayesnet.internal.map.MapTuning.WEIGHING_SHARE;
import static org.cbi.bayesnet.internal.map.MapTuning.WEIGHING_TURNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.WeightedAssignment;
import org.cbi.core.Engine;
import org.cbi.core.LimitException;
import org.cbi.core.Progress;
import org.cbi.core.Route;
import org.cbi.core.Status;
import org.cbi.core.internal.Amounts;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.plan.Planner;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.elimination.internal.run.Instance;

/**
 * The methods of marginal MAP, which take turns on one {@link Standing} until it is proved. Turns are counted and not timed.
 * They grow, and fastest for a method that has just helped, so the time goes to those that suit the model.
 */
final class Turns {
    private static final String HOW_TO_STOP = "Ctrl-C or a time limit gives the best assignment so far, with a bound.";

    private static final class Method {
        private final DoubleConsumer turn;
        private double seconds;

        Method(DoubleConsumer turn, double seconds) {
            this.turn = turn;
            this.seconds = seconds;
        }
    }

    private final Instance<Double> instance;

    /** The instance without the states that cannot enter the ranking. Its closure is narrowed in place. */
    private final Instance<Double> root;

    private final BitSet maximised;
    private final Standing standing;
    private final MarginalMap.Maximiser maximiser;
    private final Progress progress;
    private final MpeStarts starts;
    private final BlockMoves moves;
    private final MiniBucketNodes buckets;
    private final Planner.Search freePlan;
    private final Weigher weigher;

    /** Where local moves have ended since the last weighing. */
    private final List<int[]> rivals = new ArrayList<>();

    private MapSearch search;

    private boolean relaxed;
    private boolean bucketsFillMemory;
    private boolean lastSearch;
    private boolean ended;
    private boolean warned;
    private long statesAtLastSum = Long.MAX_VALUE;

    /** Every variable with several states must be in some factor. */
    Turns(
            Instance<Double> instance,
            BitSet maximised,
            Standing standing,
            MarginalMap.Maximiser maximiser,
            Progress progress) {
        this.instance = instance;
        this.maximised = maximised;
        this.standing = standing;
        this.maximiser = maximiser;
        this.progress = progress;
        root = Weights.within(instance, instance.closure().copy());
        starts = new MpeStarts(instance, maximised, standing);
        moves = new BlockMoves(instance, maximised, standing);
        buckets = new MiniBucketNodes(instance, maximised, standing);
        weigher = new Weigher(instance, maximised, standing);
        search = new MapSearch(root, buckets, standing);
        double runs = Math.max(
                1,
                Math.min(
                        RELAXED_RUNS,
                        RELAXED_RUNS_PER_SECOND * instance.deadline().secondsLeft()));
        var goal = new Goal(Task.RESIDENT, Double.BYTES, runs, instance.settings(), instance.deadline());
        freePlan = new Planner(instance.graph().scopes(), new int[0], goal)
                .search(instance.live().counts().clone());
    }

    /** Returns with a proof, or once no method can do more within the memory limit. Throws at the deadline. */
    void run(double firstSeconds) {
        long began = System.nanoTime();
        progress.route(new Route(
                List.of(new Route.Step(Engine.SEARCH, Double.POSITIVE_INFINITY)),
                "Summing out the other variables is not quick, and search can be stopped with a bound.",
                Optional.empty()));
        double first = firstSeconds * Math.max(1, Weights.overhead(instance.graph()) / LONGEST_OVERHEAD_SECONDS);
        if (relaxes(first)) {
            search(RELAXED_HEAD_START * first);
        }
        var proof = new Method(this::search, first);
        List<Method> methods = List.of(
                new Method(this::explain, 3 * first),
                new Method(this::move, first),
                new Method(this::bound, 2 * first),
                new Method(this::sumOut, first),
                proof,
                new Method(this::weigh, 4 * first));
        for (int turn = 0; !standing.isProved() && !ended; turn++) {
            instance.deadline().check();
            Method method = methods.get(turn % methods.size());
            long entries = standing.entries();
            double gap = standing.bound() - standing.threshold();
            method.turn.accept(Math.min(method.seconds, instance.deadline().secondsLeft()));
            // Under a relaxed order the search is likely to end, though its long dives move the bound late.
            boolean helped = (relaxed && method.equals(proof))
                    || standing.entries() > entries
                    || standing.bound() - standing.threshold() < (1 - LEAST_CLOSING) * gap;
            method.seconds = Math.min(
                    method.seconds * (helped ? GROWTH_AFTER_GAIN : GROWTH_OTHERWISE),
                    Goal.patience(instance.settings()));
            if ((System.nanoTime() - began) / 1e9 > SILENT_SECONDS) {
                warn("There is no proof yet, and there may be none for a very long time.");
            }
        }
    }

    private void warn(String news) {
        if (!warned && !standing.isProved() && instance.settings().timeLimit().isEmpty()) {
            warned = true;
            progress.notice(news + " " + HOW_TO_STOP);
        }
    }

    /** The longest that one computation may be predicted to take. */
    private double patience() {
        return Math.min(Goal.patience(instance.settings()), instance.deadline().secondsLeft());
    }

    private void explain(double seconds) {
        starts.next(seconds).ifPresent(states -> rivals.add(moves.improve(states, seconds / 2)));
    }

    private void move(double seconds) {
        standing.best().ifPresent(states -> rivals.add(moves.improve(states, seconds)));
    }

    private void bound(double seconds) {
        if (!relaxed && !bucketsFillMemory) {
            buckets.examineRoot(root.closure(), seconds)
                    .ifPresent(decoded -> rivals.add(moves.improve(decoded, seconds / 4)));
            bucketsFillMemory =
                    seconds / PASSES_PER_BOUND / SECONDS_PER_PASS_ENTRY >= MiniBucketBound.mostEntries(instance);
        }
    }

    private long states() {
        return Arrays.stream(root.live().counts()).asLongStream().sum();
    }

    /** Hands the rest of the work to the maximiser, if the states that are left let the others be summed out in time. */
    private void sumOut(double seconds) {
        if (states() == statesAtLastSum) {
            return;
        }
        statesAtLastSum = states();
        Progress withoutNotices = (task, fraction) -> progress.report(task, fraction);
        var reporting = new Instance<>(
                root.graph(), root.closure(), root.settings().withProgress(withoutNotices), root.deadline());
        Subproblem rest = Subproblem.of(reporting, root.live());
        Optional<SummedOut> summed = SummedOut.of(rest.instance(), rest.own(maximised), Double.POSITIVE_INFINITY)
                .filter(groups -> groups.beatsSearch() && groups.finishesWithin(patience()));
        if (summed.isEmpty()) {
            return;
        } else if (summed.get().seconds() > SILENT_SECONDS) {
            warn("Summing out the other variables will take about "
                    + Amounts.time(summed.get().seconds()) + " on one core.");
        }
        BestAssignments found = maximiser.best(summed.get().maxProduct(), rest::widen);
        List<WeightedAssignment> ranked = found.assignments();
        ranked.forEach(each -> standing.offer(rest.widen(each.states()), each.log10Probability(), true));
        standing.prove(
                found.status() == Status.OPTIMAL
                        ? Double.NEGATIVE_INFINITY
                        : ranked.stream()
                                .filter(each -> each.status() != Status.OPTIMAL)
                                .findFirst()
                                .orElse(ranked.get(ranked.size() - 1))
                                .log10Bound());
        ended = true;
    }

    /** Turns to the bounds of a relaxed order, for good, once a turn has time for enough of them. */
    private boolean relaxes(double seconds) {
        double perBound = seconds / RELAXED_BOUNDS_PER_TURN;
        try {
            if (!relaxed && freePlan.reaches(perBound, PLANNING_SHARE * seconds)) {
                search = new MapSearch(
                        root, new RelaxedBounds(instance, freePlan.plan(), maximised, standing), standing);
                relaxed = true;
            }
        } catch (LimitException tooLarge) {
            instance.deadline().check();
        }
        return relaxed;
    }

    /** A search that ends with leaves which it could not weigh starts again, at last with all the time that there is. */
    private void search(double seconds) {
        relaxes(seconds);
        buckets.allow(Math.sqrt(seconds * NODE_SECONDS), lastSearch ? patience() : seconds);
        if (search.run(seconds)) {
            ended = lastSearch || relaxed;
            lastSearch = bucketsFillMemory;
            search = new MapSearch(root, buckets, standing);
        }
    }

    /** Under a time limit, an exact weight is worth a good part of the time that is left. */
    private void weigh(double seconds) {
        boolean limited = instance.settings().timeLimit().isPresent();
        if (!weigher.weighListed(limited ? WEIGHING_SHARE * patience() : WEIGHING_TURNS * seconds)) {
            weigher.raiseLowerBounds(rivals, seconds);
        }
        rivals.clear();
    }
}
