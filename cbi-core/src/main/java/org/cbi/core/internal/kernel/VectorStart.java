package org.cbi.core.internal.kernel;

/**
 * Decides when the vector kernels start. Loading and compiling them takes as long as plain loops take for about a billion
 * terms. So a JVM that is told that it will answer only one question keeps to plain loops until that many are in sight.
 */
public final class VectorStart {
    private static final double WORTHWHILE_TERMS = 1.5e9;

    /** The most contractions that a step of a tree needs: one on the way up, and two on the way down. */
    private static final int PASSES = 3;

    static final VectorStart OF_JVM = new VectorStart(Boolean.getBoolean("cbi.oneQuestion") ? WORTHWHILE_TERMS : 0);

    /** The terms that are still for plain loops. */
    private volatile double left;

    VectorStart(double terms) {
        left = terms;
    }

    /**
     * Announces a tree with so many terms in a pass. If the kernels would start within it they start now, since threads
     * may share its steps, and their race must not decide which sums are rounded in lanes.
     */
    public static void beforeTree(double terms) {
        OF_JVM.expect(PASSES * terms);
    }

    void expect(double terms) {
        if (left > 0 && terms >= left) {
            spend(terms);
        }
    }

    /** Counts a loop that suits the vector kernels, and says whether it gets them. */
    boolean admits(long terms) {
        return left <= 0 || spend((double) terms);
    }

    private synchronized boolean spend(double terms) {
        left -= terms;
        return left <= 0;
    }
}
