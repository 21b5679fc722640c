package org.cbi.elimination.internal.plan;

/**
 * The thresholds that steer the {@link Planner}. They decide how long an answer takes, or whether it is refused, and never
 * what it is.
 */
public final class PlannerTuning {
    // Predicting a run, in products: the time of one term of a contraction.

    /** Seconds for a product, on one core with the vector kernels. */
    public static final double SECONDS_PER_PRODUCT = 0.3e-9;

    /** Products that take as long as writing and reading an entry. */
    static final double ENTRY_COST = 4;

    /** Products that take as long as binding the loops of a step to its tables. */
    public static final double STEP_COST = 400;

    /** Seconds. A longer run starts only if a time limit shows that the caller means it. */
    static final double LONGEST_UNASKED_SECONDS = 3600;

    /** Seconds of a run that is long enough for the caller to be told before it starts. */
    static final double LONG_RUN_SECONDS = 120;

    // How long to search. Effort is counted in units of work, and these seconds are never read from a clock.

    /** Seconds for a unit of work, which is about one step on the elimination graph. */
    static final double SECONDS_PER_WORK = 2e-9;

    /** Units of work in one move of annealing. */
    static final long WORK_PER_MOVE = 60;

    /** The share of the predicted run that the search may take, so that a search in vain costs little. */
    static final double SEARCH_SHARE = 0.5;

    /** Seconds of the first round: too few to be worth a second thread. Each later round has twice as many. */
    static final double FIRST_ROUND_SECONDS = 2e-4;

    /** Seconds that bound the wait before any run starts. */
    static final double LONGEST_SEARCH_SECONDS = 30;

    /** Seconds of search that many runs justify. Later cases are cheaper than predicted, since evidence prunes. */
    static final double LONGEST_COMPILE_SECONDS = 2;

    /** Seconds for a plan that is out of reach, and fewer the further out it is, so that a refusal comes soon. */
    static final double LAST_HOPE_SECONDS = 4;

    /** Seconds of search after which the caller hears of its progress, so that a quick query prints nothing. */
    static final double SILENT_SECONDS = 1;

    // How to search.

    /** Independent lines of search in a round. It is fixed, so that the plan does not depend on the threads. */
    static final int LINES = 2;

    /** The share of a line's work that goes to greedy restarts. Annealing alone leaves some plans twice as dear. */
    static final double RESTART_SHARE = 0.25;

    /** The inverse temperature at which annealing starts: it takes about one in five moves that double a cost. */
    static final double WARMEST = 2.2;

    /** The inverse temperature at which it ends: it takes about one in twenty moves that add a tenth. */
    static final double COLDEST = 30;

    /** Tables that are tried as the partner of a bucket's smallest. One is too few, and all would take quadratic time. */
    static final int PARTNERS = 12;

    /**
     * Steps from which a tree of small tables is computed in segments even if it fits. A table takes some 60 bytes beside its entries, and
     * computing it again costs less than the garbage collector spends on one that is kept.
     */
    static final int MANY_STEPS = 1 << 15;

    /** Entries for each step, below which the tables are small. */
    static final double FEW_ENTRIES = 64;

    // Slicing.

    /** Sliced variables for which adapting the tree may take, in all, as long as finding it did. */
    static final int SLICES_PER_SEARCH = 60;

    /** Sweeps of annealing after a variable is sliced. More would delay a dense model for longer than they save. */
    static final int SWEEPS_PER_SLICE = 1000;

    /** The share of the memory that a slice must save, so that slicing ends when no variable helps. */
    static final double LEAST_SAVING = 0.01;

    /** The share of the work that any slice counts as repeating, so that those which repeat none still have a rank. */
    static final double LEAST_REPETITION = 0.02;

    private PlannerTuning() {}
}
