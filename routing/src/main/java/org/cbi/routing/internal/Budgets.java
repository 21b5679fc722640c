package org.cbi.routing.internal;

/** The thresholds that steer a route. Seconds are predicted or counted ones, on one core. */
final class Budgets {
    /** Tables that one greedy order predicts to take less are not worth setting up a search. */
    static final double QUICK_SECONDS = 0.5;

    /** Setting up a search takes at least this for each variable, so on a long model it is worth still less. */
    static final double SEARCH_SECONDS_PER_VARIABLE = 5e-5;

    /** Tables that a plan predicts to take less get no rival: preparing one costs up to a tenth of this. */
    static final double UNRIVALLED_SECONDS = 10;

    /** The share of the tables' budget that may go to the search for a plan which keeps it, while there is none. */
    static final double HOPE_SHARE = 0.04;

    /** The share of the tables' predicted time that conditioning gets to win in. A later plan is often some times cheaper. */
    static final double TRIAL_SHARE = 0.02;

    /** The least that a trial gets, and the most: by then a better plan is the likelier gain. */
    static final double SHORTEST_TRIAL_SECONDS = 0.5;

    static final double LONGEST_TRIAL_SECONDS = 30;

    /** The most that a long search for a plan has been seen to gain over a short one, as a factor. */
    static final double HOPED_GAIN = 1000;

    /** Tables that take up to this long decide a formula that a trial has not, since learning is slow on parity. */
    static final double DECIDING_SECONDS = 120;

    /** The most entries of a hard problem's tables that are worth encoding for a trial: about a tenth of a second. */
    static final double MOST_TRIAL_ENTRIES = 2e6;

    /** A model is full of zeros if this share of its constraints on several variables have one. */
    static final double ZEROS_SHARE = 0.25;

    /** It is a Bayesian network in disguise if this share of its tables are barren. */
    static final double BARREN_SHARE = 0.1;

    /** What compiling a circuit for many cases may take. A pass over it then takes a fraction of this. */
    static final double COMPILE_SECONDS = 4;

    /** The slices that a long search is cut into for a cluster. They share no cache, so more would repeat more work. */
    static final int SLICES = 64;

    /** A cluster's job has no time limit. Past this, which is hours on a hundred cores, tables yield to conditioning. */
    static final double CLUSTER_SECONDS = 1e6;

    private Budgets() {}
}
