package org.cbi.junctiontree.internal.flat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ProgramKernel;
import org.cbi.elimination.internal.plan.Tree;

/**
 * A straight-line program, which computes the total weight of a case and then the weight of every state. It works in numbered
 * slots. The first hold the inputs, one for each state, and the next holds 1. Immutable.
 *
 * @param numbering numbers the states
 * @param bounded whether no case of weights 0 and 1 can leave the range of doubles; then it has no scales
 * @param upward how many of the runs the total needs
 * @param total the slot of the total, which is still to be multiplied by two to the exponent
 * @param beliefs the slot of each state's weight
 * @param sums for each state, the slot of the weight of all its variable's states
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Program(
        LiveStates numbering,
        boolean bounded,
        int slots,
        long terms,
        double[] constants,
        List<Run> runs,
        int upward,
        int total,
        long exponent,
        int[] beliefs,
        int[] sums) {

    /** Sums of one kind and as many terms each. A {@link ProgramKernel} describes their code. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Run(Expressions.Kind kind, int terms, int[] code) {}

    /** The program of a tree that is planned for these live states. It is empty if doubles cannot hold its constants, or if the pass up has too many terms. */
    static Optional<Program> of(
            FactorGraph<Double> graph, Tree tree, LiveStates live, long mostTerms, Runnable checkpoint) {
        var polynomial = new Polynomial(graph, tree, live, mostTerms, checkpoint);
        if (!polynomial.isUsable()) {
            return Optional.empty();
        }
        Expressions expressions = polynomial.expressions();
        int total = expressions.computed(polynomial.total());
        int[] beliefs = Gradient.beliefs(expressions, total, live.total(), checkpoint);
        int[] sums = sums(expressions, beliefs, live);
        return polynomial.isUsable()
                ? Optional.of(new Assembler(expressions, total, beliefs, sums).program(live, polynomial))
                : Optional.empty();
    }

    /** Each equals the total but for rounding. Dividing by these makes an observed state exactly certain. */
    private static int[] sums(Expressions expressions, int[] beliefs, LiveStates numbering) {
        int[] sums = new int[beliefs.length];
        for (int v = 0; v < numbering.sizes().length; v++) {
            for (int state = numbering.start(v); state < numbering.start(v + 1); state++) {
                expressions.add(beliefs[state], Expressions.ONE);
            }
            Arrays.fill(sums, numbering.start(v), numbering.start(v + 1), expressions.computed(expressions.sum()));
        }
        return sums;
    }
}
