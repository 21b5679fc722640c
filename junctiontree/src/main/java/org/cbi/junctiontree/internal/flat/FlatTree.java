package org.cbi.junctiontree.internal.flat;

import static org.cbi.junctiontree.internal.flat.FlatTuning.BYTES_PER_TERM;
import static org.cbi.junctiontree.internal.flat.FlatTuning.FEW_TARGETS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.FLATTENING_SECONDS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.LANE_SECONDS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.MOST_GENERATED_TERMS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.MOST_PRODUCTS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.MOST_PRODUCTS_FOR_ONE;
import static org.cbi.junctiontree.internal.flat.FlatTuning.MOST_TERMS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.ONE_SECONDS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.START_SECONDS;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.cbi.core.Settings;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ProgramKernel;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Size;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.junctiontree.internal.Pool;
import org.cbi.junctiontree.internal.TreeInference;
import org.jspecify.annotations.Nullable;

/**
 * Says where a compiled tree of weights is predicted to be faster as a {@link Program}, makes that when it is first
 * needed, and lends {@link Machine}s for it. Safe to share between threads.
 */
public final class FlatTree {
    public static final int LANES = ProgramKernel.LANES;

    private final FactorGraph<Double> graph;
    private final Plan plan;
    private final LiveStates live;
    private final long memoryLimit;
    private final double treeSeconds;
    private final double preparationSeconds;
    private final Pool<Machine> singles = new Pool<>();
    private final Pool<Machine> wide = new Pool<>();

    /** The machines with lanes that may still be lent within the memory limit. */
    private final Semaphore room = new Semaphore(0);

    private final VectorTrial trial = new VectorTrial();
    private final AtomicLong batched = new AtomicLong();
    private volatile boolean tried;
    private @Nullable Program program;
    private Bytecode.@Nullable Passes passes;

    private FlatTree(FactorGraph<Double> graph, Plan plan, LiveStates live, long memoryLimit) {
        this.graph = graph;
        this.plan = plan;
        this.live = live;
        this.memoryLimit = memoryLimit;
        treeSeconds = plan.seconds(Task.MARGINALS);
        preparationSeconds = TreeInference.preparationSeconds(plan);
    }

    /** Empty if nothing was compiled, or the tree is too large. The graph is of sum-product. */
    public static Optional<FlatTree> of(FactorGraph<Double> graph, TreeInference<Double> tree, Settings settings) {
        return tree.plan()
                .filter(plan -> plan.size().terms() <= MOST_PRODUCTS)
                .map(plan -> new FlatTree(graph, plan, tree.prior(), settings.memoryLimit()));
    }

    /** Whether a single case is faster by the program. */
    public boolean suitsOne(Settings settings) {
        return plan.size().terms() <= MOST_PRODUCTS_FOR_ONE && isFlattened(settings) && isSmall();
    }

    /** Whether the program, which must have been made, is faster than the tree even without lanes. */
    private boolean isSmall() {
        return plan.size().terms() <= MOST_PRODUCTS_FOR_ONE && seconds(ONE_SECONDS) <= treeSeconds;
    }

    private double seconds(double perTerm) {
        return perTerm * (double) Objects.requireNonNull(program).terms();
    }

    /**
     * Whether so many cases may be faster in lanes, with the time of flattening. Evidence usually leaves a large tree only a
     * few times as much to do as to prune.
     */
    public boolean suitsLanes(long cases, Settings settings) {
        double typical = Math.min(treeSeconds, 5 * preparationSeconds);
        return suitsOne(settings)
                || ((double) cases * typical >= START_SECONDS + flatteningSeconds()
                        && ProgramKernel.inLanes().isPresent()
                        && isFlattened(settings)
                        && seconds(LANE_SECONDS) <= treeSeconds);
    }

    /** Whether one more batch should go in lanes. The earlier ones count, so that many short batches repay flattening too. */
    public boolean suitsBatch(int cases, Settings settings) {
        return 2 * (long) cases >= LANES && suitsLanes(batched.addAndGet(cases), settings);
    }

    /** Whether a tree's pass down to so many variables takes little time beside its pass up. */
    public static boolean areFew(int targets) {
        return targets <= FEW_TARGETS;
    }

    /**
     * Whether a case is faster in a lane than on the tree, which shrinks with each variable that is observed, and with
     * each that is not asked for.
     */
    public boolean suitsCase(IntPredicate observed, boolean fewTargets) {
        int[] counts = live.counts().clone();
        for (int v = 0; v < counts.length; v++) {
            counts[v] = observed.test(v) ? 1 : counts[v];
        }
        return seconds(LANE_SECONDS) <= Size.of(plan.tree(), counts).seconds(fewTargets ? Task.TOTAL : Task.MARGINALS);
    }

    /** Whether a block of so many cases is to run in lanes now, and not one by one. Both give the same bits. */
    public boolean runsInLanes(int cases) {
        Program made = Objects.requireNonNull(program);
        return cases > 1 && (!isSmall() || trial.isWon(cases * made.terms(), made.bounded()));
    }

    private double flatteningSeconds() {
        return FLATTENING_SECONDS * plan.size().terms();
    }

    /** Makes the program if the settings allow. A time limit is not checked in it, so it has to leave room for making one. */
    private boolean isFlattened(Settings settings) {
        if (laneBytes() > (double) settings.memoryLimit()
                || (settings.timeLimit().isPresent()
                        && (double) settings.timeLimit().get().toMillis() <= 4000 * flatteningSeconds())) {
            return false;
        }
        return (tried ? program : flatten()) != null;
    }

    /** About the most memory that a machine with lanes needs. */
    private double laneBytes() {
        return LANES * Double.BYTES * plan.size().entries();
    }

    private synchronized @Nullable Program flatten() {
        if (!tried) {
            long mostTerms = Math.min(MOST_TERMS, memoryLimit / BYTES_PER_TERM);
            program = Program.of(graph, plan.tree(), live, mostTerms, Deadline.NONE::check)
                    .orElse(null);
            if (program != null) {
                long fitting = memoryLimit / ((long) LANES * Double.BYTES * program.slots());
                room.release((int) Math.max(1, Math.min(Integer.MAX_VALUE, fitting)));
            }
            tried = true;
        }
        return program;
    }

    /**
     * A machine with no evidence, for as many cases as there are lanes, or fewer. Several must be said to {@link #runsInLanes}. Where
     * memory is short, this waits until another is closed.
     */
    public Machine borrow(int cases) {
        Program made = Objects.requireNonNull(program);
        int lanes = cases == 1 ? 1 : LANES;
        if (lanes > 1) {
            room.acquireUninterruptibly();
        }
        Machine machine = (lanes > 1 ? wide : singles).take();
        try {
            machine = machine == null ? new Machine(this, made, lanes) : machine;
        } finally {
            if (machine == null && lanes > 1) {
                room.release();
            }
        }
        machine.clear();
        return machine;
    }

    void takeBack(Machine machine, int lanes) {
        (lanes > 1 ? wide : singles).give(machine);
        if (lanes > 1) {
            room.release();
        }
    }

    /** The program as bytecode, which all threads share; null if it is too large to gain, if lanes are about to take over, or this JVM cannot define it. */
    synchronized Bytecode.@Nullable Passes passes() {
        if (passes == null && !trial.isPractising() && program != null && program.terms() <= MOST_GENERATED_TERMS) {
            try {
                passes = Bytecode.canWrite(program) ? Bytecode.of(program) : null;
            } catch (NoClassDefFoundError | UnsupportedOperationException withoutAsmOrAheadOfTime) {
                return null;
            }
        }
        return passes;
    }
}
