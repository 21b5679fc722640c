package org.cbi.elimination.internal.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Loop;
import org.cbi.core.internal.kernel.Loops;
import org.cbi.core.internal.kernel.VectorStart;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.plan.Branches;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Segments;
import org.cbi.elimination.internal.plan.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a {@link Schedule} for one case, computed from the leaves up. It remembers the case before, and
 * recomputes only the tables above a leaf that changed, so the answer never depends on history. One caller owns it, and
 * drops it if a call throws.
 */
public final class Evaluation<V> {
    /** This many products repay the start of the vector module. */
    private static final double LONG_JOB = 2e7;

    private final Schedule<V> schedule;
    private final Tree tree;

    private final Loops binder;
    private final Store<V> tables;
    private final Leaves<V> leaves;
    private final Loop[] loops;
    private final boolean[] current;

    /** For each node, how many leaves below it the last case changed. */
    private final int[] changes;

    private final @Nullable Segments segments;
    private @Nullable Inputs<V> entered;
    private @Nullable Contraction[] rebound = {};

    /** The first step of the segment whose tables are all in memory, or −1. */
    private int recalled = -1;

    /** For a single query. */
    public Evaluation(Schedule<V> schedule) {
        this(schedule, Contraction.ONCE);
    }

    /** See {@link Contraction#bind(int[], int)} for {@code listed}. */
    public Evaluation(Schedule<V> schedule, int listed) {
        this.schedule = schedule;
        Plan plan = schedule.plan();
        VectorStart.beforeTree(plan.slices() * plan.size().terms());
        binder = new Loops(
                plan.size().steps(),
                plan.slices() * plan.size().terms() < LONG_JOB ? listed : Math.max(listed, Contraction.OFTEN));
        tree = schedule.tree();
        segments = plan.segmented() ? new Segments(tree, plan.sizes(), plan.size()) : null;
        tables = new Store<>(
                schedule::kernel,
                tree.nodes(),
                segments == null ? plan.size().peak() : segments.held(),
                !plan.size().isLong());
        leaves = new Leaves<>(schedule, binder);
        loops = new Loop[tree.nodes()];
        current = new boolean[tree.nodes()];
        changes = new int[tree.nodes()];
    }

    /** Moves to a case, and computes nothing but its leaves. */
    public void enter(Inputs<V> next) {
        Inputs<V> previous = entered;
        entered = next;
        leaves.update(previous, next, changes);
        int[] before = previous == null ? new int[0] : previous.live().counts();
        int[] sizes = next.live().counts();
        boolean resized = !Arrays.equals(before, sizes);
        for (int step = tree.leaves(); step < changes.length; step++) {
            changes[step] = changes[tree.left(step)] + changes[tree.right(step)];
            if (changes[step] > 0) {
                current[step] = false;
                if (previous == null) {
                    loops[step] = binder.bind(schedule.contraction(step), sizes);
                } else if (resized
                        && (differ(tree.scope(tree.left(step)), before, sizes)
                                || differ(tree.scope(tree.right(step)), before, sizes))) {
                    loops[step] = binder.bind(contraction(step), sizes);
                }
            }
        }
    }

    /** A step that is bound a second time is likely to be bound often, so its contraction is kept. */
    private Contraction contraction(int step) {
        if (rebound.length == 0) {
            rebound = new Contraction[tree.nodes()];
        }
        Contraction contraction = rebound[step];
        if (contraction == null) {
            contraction = schedule.contraction(step);
            rebound[step] = contraction;
        }
        return contraction;
    }

    private static boolean differ(int[] variables, int[] before, int[] after) {
        for (int variable : variables) {
            if (before[variable] != after[variable]) {
                return true;
            }
        }
        return false;
    }

    /**
     * Brings the steps up to date, and returns the root's table, on the live states.
     *
     * @param keep whether every table must stay readable after a {@link #recall}; otherwise they are dropped once used
     */
    public Cells<V> collect(boolean keep, Workers workers) {
        workers.checkpoint().run();
        forget();
        boolean keepAll = keep && segments == null;
        List<Branches.Branch> branches = branches(workers);
        if (!branches.isEmpty()) {
            workers.run(branches.size(), i -> collect(branches.get(i), keepAll, workers.alone()));
        }
        collect(new Branches.Branch(tree.leaves(), tree.root()), keepAll, workers);
        return tables.get(tree.root());
    }

    /** Makes the operands of a step readable. In a segmented plan, steps should be recalled from the root down. */
    public void recall(int step, Workers workers) {
        if (segments != null && segments.around(step).first() != recalled) {
            forget();
            recalled = segments.around(step).first();
            collect(segments.around(step), true, workers);
        }
    }

    private void forget() {
        if (segments != null && recalled >= 0) {
            for (int step = recalled; step <= segments.around(recalled).last(); step++) {
                drop(step);
            }
            recalled = -1;
        }
    }

    /**
     * Takes the terms that are zero without evidence out of the loops for good. Every later case must have these live
     * states and drop no factor, and a sum in the semiring must be zero only if all its terms are.
     */
    public void skipZeros(LiveStates live) {
        enter(Inputs.of(live));
        collect(true, Workers.ONE);
        for (int step = tree.leaves(); step < loops.length; step++) {
            loops[step] = loops[step].withoutZeros(table(tree.left(step)), table(tree.right(step)));
        }
    }

    /** The subtrees that are worth a thread of their own. */
    public List<Branches.Branch> branches(Workers workers) {
        return workers.threads() == 1
                        || segments != null
                        || schedule.plan().size().terms() < Branches.LEAST_TERMS
                ? List.of()
                : Branches.of(tree, this::loop, workers.threads());
    }

    private void collect(Branches.Branch branch, boolean keep, Workers workers) {
        BitSet needless = keep ? null : needless(branch);
        for (int step = branch.first(); step <= branch.last(); step++) {
            if (!current[step] && (needless == null || !needless.get(step - branch.first()))) {
                int a = tree.left(step);
                int b = tree.right(step);
                tables.reserve(step, loops[step].length()).contract(loops[step], table(a), table(b), workers);
                current[step] = true;
                if (!keep) {
                    drop(a);
                    drop(b);
                }
            }
        }
    }

    /** The steps that lie below a table which is still current. */
    private BitSet needless(Branches.Branch branch) {
        var needless = new BitSet();
        for (int step = branch.last() - 1; step >= branch.first(); step--) {
            int parent = tree.parent(step);
            needless.set(step - branch.first(), current[parent] || needless.get(parent - branch.first()));
        }
        return needless;
    }

    private void drop(int node) {
        if (node >= tree.leaves() && (segments == null || !segments.isKept(node)) && tables.release(node)) {
            current[node] = false;
        }
    }

    public Tree tree() {
        return tree;
    }

    /** The live states of the case. */
    public LiveStates live() {
        return Objects.requireNonNull(entered).live();
    }

    /** A node's table, on the live states. */
    public Cells<V> table(int node) {
        return node < tree.leaves() ? leaves.get(node) : tables.get(node);
    }

    public Loop loop(int step) {
        return loops[step];
    }

    /** Whether the last {@link #enter} changed a leaf that is not below this node. */
    public boolean changedOutside(int node) {
        return changes[node] < changes[tree.root()];
    }

    /** Where each combination of some variables' live states, last fastest, lies in a node's table. */
    public int[] offsets(int node, int[] variables) {
        int[] sizes = live().counts();
        int[] own = Factor.strides(Factor.axisSizes(tree.scope(node), sizes));
        int[][] states = new int[variables.length][];
        int[] strides = new int[variables.length];
        for (int i = 0; i < variables.length; i++) {
            int axis = Factor.position(tree.scope(node), variables[i]);
            states[i] = new int[sizes[variables[i]]];
            for (int state = 0; state < states[i].length; state++) {
                states[i][state] = state;
            }
            strides[i] = axis < 0 ? 0 : own[axis];
        }
        int[] offsets = new int[(int) Factor.entries(variables, sizes)];
        Factor.indices(states, strides, offsets);
        return offsets;
    }
}
