package org.cbi.bayesnet.internal.map;

import java.time.Duration;

/** The thresholds that steer marginal MAP. Seconds are predicted or counted ones, on one core. */
final class MapTuning {
    // Summing out.

    /** The most entries of the new tables together: 32 MB, which the maximisation then has to prune and read. */
    static final double MOST_SUMMED_ENTRIES = 1 << 22;

    /** Bytes of the memory limit for each of those entries, which leaves three quarters of it to the maximisation. */
    static final double BYTES_PER_SUMMED_ENTRY = 4 * Double.BYTES;

    /** Seconds up to which summing out is always taken, since a search's time cannot be predicted. */
    static final double QUICK_SECONDS = 2;

    /** Past those, it is taken if it costs no more than this many of the bounds that a search would compute. */
    static final double MOST_BOUNDS = 200;

    /** The share of a budget that may go to the search for a plan which keeps it. */
    static final double PLANNING_SHARE = 0.1;

    // Turns.

    /** Seconds of each method's first turn. */
    static final double FIRST_TURN_SECONDS = 0.1;

    /** A model that takes longer than this to copy and prune gets longer turns in proportion. */
    static final double LONGEST_OVERHEAD_SECONDS = 0.05;

    /** The turns that search gets before any other method, where a relaxed order is cheap. */
    static final double RELAXED_HEAD_START = 10;

    /** The solver tries again to prove the explanation once it can have this many times as long. */
    static final double SOLVER_RETRY = 8;

    /** What an exact weight may take: a share of the time that is left, or so many turns where there is no limit. */
    static final double WEIGHING_SHARE = 0.4;

    static final double WEIGHING_TURNS = 10;

    /** How much longer a method's next turn is, after one that helped, and after one that did not. */
    static final double GROWTH_AFTER_GAIN = 3;

    static final double GROWTH_OTHERWISE = 1.5;

    /** The share of the gap that a better bound must close to count as help. */
    static final double LEAST_CLOSING = 0.03;

    /** Seconds after which a caller who set no time limit is told that the proof may be far off. */
    static final double SILENT_SECONDS = 10;

    /** Seconds of tables that may follow a limit or an interruption, to weigh the answer, and the time that they get. */
    static final double LAST_WEIGHING_SECONDS = 0.1;

    static final Duration GRACE = Duration.ofSeconds(1);

    // Counting work.

    /** Seconds to copy, prune and plan for one factor of a subproblem, and for one of its entries. */
    static final double SECONDS_PER_FACTOR = 1e-5;

    static final double SECONDS_PER_FACTOR_ENTRY = 1e-8;

    /** Seconds for one entry of a table that is built, pruned and read again, or raised to a power. */
    static final double SECONDS_PER_ENTRY = 3e-8;

    /** Seconds for one entry of a clique in exact elimination, and for one of a mini-bucket in a pass. */
    static final double SECONDS_PER_KERNEL_ENTRY = 3e-9;

    static final double SECONDS_PER_PASS_ENTRY = 5e-8;

    /** Steps of local search on the explanation. */
    static final double STEPS_PER_SECOND = 5e8;

    // Mini-buckets.

    /** The most bytes that a pass holds for each of its entries: messages, beliefs, shifts and copies. */
    static final double BYTES_PER_PASS_ENTRY = 8 * Double.BYTES;

    /** The passes that a bound has time for, and the most that it makes if they turn out cheaper. */
    static final double PASSES_PER_BOUND = 8;

    static final int MOST_PASSES = 50;

    /** The maximised variables go last if that multiplies the cuts by no more than this. */
    static final double MOST_EXTRA_CUTS = 1.2;

    /** The share of the states whose removal earns a node another bound. */
    static final double LEAST_PRUNING = 0.1;

    // Local moves and search.

    /** Moves end once their blocks have covered the variables this many times with no gain. */
    static final int IDLE_SWEEPS = 3;

    /** A turn of local moves has time for at least this many. */
    static final double MOVES_PER_TURN = 30;

    /** A relaxed order bounds the nodes once a turn of search has time for this many of its evaluations. */
    static final double RELAXED_BOUNDS_PER_TURN = 10;

    /** The bounds that share the cost of planning a relaxed order: at most so many, and so many for each second left. */
    static final double RELAXED_RUNS = 300;

    static final double RELAXED_RUNS_PER_SECOND = 15;

    /** The tables of a node get the geometric mean of this and the turn, so that nodes grow in size and in number. */
    static final double NODE_SECONDS = 0.004;

    /** About ten times what an open node takes, since the memory limit is mostly for the tables. */
    static final long BYTES_PER_OPEN_NODE = 1024;

    private MapTuning() {}
}
