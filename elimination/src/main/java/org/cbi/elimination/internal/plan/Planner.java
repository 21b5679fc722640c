package org.cbi.elimination.internal.plan;

import static org.cbi.elimination.internal.plan.PlannerTuning.COLDEST;
import static org.cbi.elimination.internal.plan.PlannerTuning.ENTRY_COST;
import static org.cbi.elimination.internal.plan.PlannerTuning.FIRST_ROUND_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.LAST_HOPE_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.LINES;
import static org.cbi.elimination.internal.plan.PlannerTuning.LONGEST_COMPILE_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.LONGEST_SEARCH_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.LONG_RUN_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.RESTART_SHARE;
import static org.cbi.elimination.internal.plan.PlannerTuning.SEARCH_SHARE;
import static org.cbi.elimination.internal.plan.PlannerTuning.SECONDS_PER_WORK;
import static org.cbi.elimination.internal.plan.PlannerTuning.SILENT_SECONDS;
import static org.cbi.elimination.internal.plan.PlannerTuning.SLICES_PER_SEARCH;
import static org.cbi.elimination.internal.plan.PlannerTuning.SWEEPS_PER_SLICE;
import static org.cbi.elimination.internal.plan.PlannerTuning.WARMEST;
import static org.cbi.elimination.internal.plan.PlannerTuning.WORK_PER_MOVE;

import java.util.Optional;
import java.util.SplittableRandom;
import org.cbi.core.Cost;
import org.cbi.core.LimitException;
import org.cbi.core.internal.Amounts;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.order.Greedy;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap tree that fits in memory. It searches in rounds of doubling effort, with greedy restarts and annealing,
 * for as long as the search has cost little beside the work that it plans. Effort is counted and never timed, so a seed
 * always gives the same plan. Its thresholds are in {@link PlannerTuning}.
 */
public final class Planner {
    private record Found(Plan plan, long work) {}

    private final int[][] scopes;
    private final int[] kept;
    private final Goal goal;
    private final SplittableRandom seeds;
    private final Workers workers;
    private boolean warned;

    public Planner(int[][] scopes, int[] kept, Goal goal) {
        this.scopes = scopes;
        this.kept = kept;
        this.goal = goal;
        workers = goal.deadline().workers(goal.settings());
        seeds = new SplittableRandom(goal.settings().seed());
    }

    /** The plan of a given order, which must list every variable that is not kept, with no regard to memory. */
    public Plan follow(int[] sizes, int[] order) {
        return Plan.of(TreeBuilder.tree(scopes, sizes, order, kept), sizes);
    }

    /** Starts a search from a min-fill order. */
    public Search search(int[] sizes) {
        var greedy = new Greedy(scopes, sizes, kept, goal.deadline());
        Greedy.Result first = greedy.minFill();
        return new Search(
                greedy,
                first.isHopeless() ? null : follow(sizes, first.order()),
                Size.roughCost(first, goal.bytesPerEntry()),
                SECONDS_PER_WORK * (double) first.work());
    }

    /** A plan no worse than a given one, with no regard to memory. */
    public Plan improve(Plan start) {
        var greedy = new Greedy(scopes, start.sizes(), kept, goal.deadline());
        return new Search(greedy, start, start.cost(Task.TOTAL, goal.bytesPerEntry()), 0)
                .unsliced()
                .orElseThrow();
    }

    /** A search for a plan. Pausing it does not change the plan that it ends with. */
    public final class Search {
        private final Greedy greedy;
        private final boolean forced;

        /** What the first order would cost. */
        private final Cost first;

        /** Null if the model is hopelessly wide. */
        private @Nullable Plan best;

        private @Nullable Plan fitted;
        private double spent;
        private double round;

        private Search(Greedy greedy, @Nullable Plan start, Cost first, double spent) {
            this.greedy = greedy;
            this.first = first;
            this.spent = spent;
            best = start;
            forced = greedy.isForced();
            round = Math.max(FIRST_ROUND_SECONDS, spent);
        }

        /** The cost of the best plan so far. */
        public Cost cost() {
            Plan plan = fitted == null ? best : fitted;
            return plan == null ? first : plan.cost(goal.task(), goal.bytesPerEntry());
        }

        /** The seconds of search so far, on its counted clock. */
        public double spent() {
            return spent;
        }

        /** The plan with no regard to memory. It is empty if the model is hopelessly wide. */
        public Optional<Plan> unsliced() {
            advance(goal.patience(), LAST_HOPE_SECONDS);
            return Optional.ofNullable(best);
        }

        /**
         * The plan that keeps the memory limit.
         *
         * @throws LimitException if there is none that ends in reasonable time
         */
        public Plan plan() {
            if (fitted == null) {
                fitted = fit(
                        unsliced()
                                .orElseThrow(() ->
                                        goal.tooWide(first.width(), first.largestTable(), Double.POSITIVE_INFINITY)),
                        true);
            }
            return fitted;
        }

        /** Whether the {@link #plan} takes no longer than this. The search pauses if that seems out of reach, at the latest after {@code hope} seconds. */
        public boolean reaches(double seconds, double hope) {
            advance(seconds, Math.min(LAST_HOPE_SECONDS, hope));
            return best != null && best.seconds(goal.task()) <= seconds && plan().seconds(goal.task()) <= seconds;
        }

        /** A plan that takes longer than is wanted gets up to {@code hope} seconds, and fewer the further out it is. */
        private void advance(double wanted, double hope) {
            for (Plan plan = best; plan != null && fitted == null; plan = best) {
                double allowance = allowance(plan);
                if (plan.seconds(goal.task()) > wanted * Math.max(1, Math.pow(hope / spent, 4))
                        || spent + LINES * round > allowance) {
                    return;
                }
                if (spent > SILENT_SECONDS && goal.runs() == 1) {
                    goal.settings().progress().report("planning", spent / allowance);
                    warnIfLong(warned ? plan : slice(plan, false));
                }
                best = improved(plan);
                spent += LINES * round;
                round *= 2;
            }
        }

        private Plan improved(Plan incumbent) {
            long work = (long) (round / SECONDS_PER_WORK);
            long seed = seeds.nextLong();
            Found[] found = new Found[LINES];
            (round > FIRST_ROUND_SECONDS ? workers : workers.alone()).run(LINES, line -> {
                Found fresh = forced
                        ? new Found(incumbent, 0)
                        : restart(
                                greedy,
                                incumbent,
                                first.operations(),
                                (long) (RESTART_SHARE * (double) work),
                                seed + line);
                Plan start = line == 0 ? better(incumbent, fresh.plan) : fresh.plan;
                found[line] = anneal(start, work - fresh.work, seed + line);
            });
            Plan plan = incumbent;
            for (Found line : found) {
                plan = better(plan, line.plan);
            }
            return plan;
        }
    }

    private double allowance(Plan plan) {
        double seconds = plan.seconds(goal.task());
        double manyRuns = Math.min(goal.runs() * seconds * SEARCH_SHARE, LONGEST_COMPILE_SECONDS);
        return Math.min(LONGEST_SEARCH_SECONDS, Math.max(seconds * SEARCH_SHARE, manyRuns));
    }

    private Plan better(Plan a, Plan b) {
        return b.seconds(goal.task()) < a.seconds(goal.task()) ? b : a;
    }

    /** The best of as many randomised greedy orders as the work allows. */
    private Found restart(Greedy greedy, Plan fallback, double bound, long work, long seed) {
        Greedy.Result best = greedy.restart(bound, seed, work);
        goal.deadline().check();
        return new Found(
                best.order().length == 0
                        ? fallback
                        : fallback.with(TreeBuilder.tree(scopes, fallback.sizes(), best.order(), kept)),
                best.work());
    }

    private Found anneal(Plan plan, long work, long seed) {
        int sweeps = (int)
                Math.min(Integer.MAX_VALUE, work / (WORK_PER_MOVE * plan.size().steps()));
        if (sweeps < 2) {
            return new Found(plan, 0);
        }
        var annealing = new Annealing(plan.tree(), plan.sizes(), ENTRY_COST);
        Tree tree = annealing.cool(WARMEST, COLDEST, sweeps, seed, goal.deadline()::check);
        return new Found(better(plan, plan.with(tree)), annealing.work());
    }

    /**
     * Slices a plan until it keeps the memory limit.
     *
     * @param mayReorder whether the tree may change to suit the slices
     * @throws LimitException if it cannot, or would then take too long
     */
    public Plan fit(Plan whole, boolean mayReorder) {
        Task task = goal.task();
        Plan segmented = whole.inSegments();
        boolean isLong = task.descendsOnce() && whole.size().isLong();
        Plan plan = slice(isLong ? segmented : whole, mayReorder);
        if (task.descendsOnce() && !isLong && (!goal.fits(plan) || plan.seconds(task) > segmented.seconds(task))) {
            segmented = slice(segmented, mayReorder);
            plan = !goal.fits(plan) ? segmented : goal.fits(segmented) ? better(plan, segmented) : plan;
        }
        double seconds = plan.seconds(task);
        if (!goal.fits(plan)
                && goal.holds(whole.size().largest())
                && 2 * whole.leafEntries() > whole.held(Task.TOTAL)) {
            throw goal.tooLong(whole.inSegments().held(task));
        } else if (seconds > goal.patience() || !goal.fits(plan)) {
            throw goal.tooWide(
                    whole.size().width(),
                    whole.held(task),
                    seconds > goal.patience() ? seconds : Double.POSITIVE_INFINITY);
        }
        warnIfLong(plan);
        return plan;
    }

    private void warnIfLong(Plan plan) {
        double seconds = plan.seconds(goal.task());
        if (!warned && seconds > LONG_RUN_SECONDS) {
            warned = true;
            goal.settings()
                    .progress()
                    .notice("The best plan so far would take " + Amounts.time(seconds) + " on one core. "
                            + Goal.GENERAL_ADVICE);
        }
    }

    /** Adds slices until the plan fits, takes too long, or gains nothing from another. */
    private Plan slice(Plan whole, boolean mayReorder) {
        Task task = goal.task();
        Plan plan = whole;
        while (!goal.fits(plan) && plan.seconds(task) <= goal.patience()) {
            int variable = Slicing.choose(plan, task, kept);
            if (variable < 0) {
                break;
            }
            plan = plan.slice(variable);
            double seconds = Math.min(plan.seconds(task) * SEARCH_SHARE, LONGEST_SEARCH_SECONDS) / SLICES_PER_SEARCH;
            if (mayReorder && plan.seconds(task) <= goal.patience()) {
                long work = Math.min(
                        (long) (seconds / SECONDS_PER_WORK),
                        WORK_PER_MOVE * SWEEPS_PER_SLICE * plan.size().steps());
                plan = anneal(plan, work, seeds.nextLong()).plan;
            }
        }
        return plan;
    }
}
