package org.cbi.junctiontree.internal.flat;

/** The thresholds by which a {@link FlatTree} is used. They decide how long an answer takes, and change it only by rounding. */
final class FlatTuning {
    /** Products of a tree, above which it is never flattened. */
    static final double MOST_PRODUCTS = 1 << 24;

    /** Products of a tree, above which it is not flattened for single cases. */
    static final double MOST_PRODUCTS_FOR_ONE = 1 << 18;

    /** Terms of the pass up, at which flattening gives up. Such a program is far larger than any cache. */
    static final long MOST_TERMS = 1 << 22;

    /** Bytes that flattening needs at its peak, for each term of the pass up. */
    static final long BYTES_PER_TERM = 120;

    /** Seconds of flattening, for each product of the tree. */
    static final double FLATTENING_SECONDS = 5e-8;

    /** Seconds that flattening and the lanes take besides, while the JVM has not compiled them. */
    static final double START_SECONDS = 0.5;

    /** Variables whose marginals a tree gives in about the time of its total. */
    static final int FEW_TARGETS = 4;

    /** Seconds of a term for one case, with a margin for what a tree saves by pruning and by keeping its messages. */
    static final double ONE_SECONDS = 1.4e-9;

    /** Seconds of a term in one lane, with a margin for what a tree saves by GGAC. */
    static final double LANE_SECONDS = 3e-10;

    /** Terms that a machine for one case interprets first, since writing bytecode takes as long. */
    static final long TERMS_BEFORE_BYTECODE = 1 << 27;

    /** Terms of a small program that batches compute one by one, since starting the vector module takes as long. */
    static final long TERMS_BEFORE_VECTORS = 1 << 26;

    /** Terms after that for each round of the vectors' practice, which then takes a small share of the time. */
    static final long TERMS_PER_ROUND = 1 << 20;

    /** Terms of a program, above which its machine code would take the JVM too long to compile. */
    static final long MOST_GENERATED_TERMS = 1 << 16;

    private FlatTuning() {}
}
