package org.cbi.bayesnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.cbi.junctiontree.internal.flat.Machine;

/** The arrays of one {@link Inference#batch(int[], List, double[], double[])}. */
final class ArrayBatch extends Batch {
    private final Variables variables;
    private final int[] states;
    private final Targets targets;
    private final double[] marginals;
    private final double[] log10Probabilities;

    /** Checks all the arrays, so that a bad one is refused before any is written. */
    ArrayBatch(Variables variables, int[] states, Targets targets, double[] marginals, double[] log10Probabilities) {
        super(log10Probabilities.length, FlatTree.areFew(targets.positions().length));
        this.variables = variables;
        this.states = states;
        this.targets = targets;
        this.marginals = marginals;
        this.log10Probabilities = log10Probabilities;
        requireLength("states", states.length, variables.size(), "variables in the network");
        requireLength("marginals", marginals.length, targets.length(), "states of the variables that are asked for");
        int[] sizes = variables.sizes();
        for (int row = 0, at = 0; row < log10Probabilities.length; row++) {
            for (int v = 0; v < sizes.length; v++, at++) {
                if (states[at] < -1 || states[at] >= sizes[v]) {
                    throw new InvalidInputException("The case at index " + row + " gives '" + variables.get(v)
                            + "' the state " + states[at] + ". Use 0 to " + (sizes[v] - 1)
                            + ", or -1 if it is not observed.");
                }
            }
        }
    }

    private void requireLength(String name, int length, int width, String what) {
        long needed = (long) log10Probabilities.length * width;
        if (length != needed) {
            throw new InvalidInputException("The array of " + name + " has " + length + " entries, but needs " + needed
                    + ": there are " + log10Probabilities.length + " cases, and " + width + " " + what + ".");
        }
    }

    @Override
    IntPredicate observed(int row) {
        return v -> v < variables.size() && states[row * variables.size() + v] >= 0;
    }

    @Override
    void answer(Inference inference, FlatTree flat, int[] rows) {
        int width = variables.size();
        try (Machine machine = flat.borrow(rows.length)) {
            for (int lane = 0; lane < rows.length; lane++) {
                for (int v = 0, at = rows[lane] * width; v < width; v++, at++) {
                    if (states[at] >= 0) {
                        machine.observe(lane, v, states[at]);
                    }
                }
            }
            machine.run(targets.length() > 0);
            for (int lane = 0; lane < rows.length; lane++) {
                int row = rows[lane];
                log10Probabilities[row] = machine.read(lane, targets.positions(), marginals, row * targets.length());
            }
        }
        for (int row : rows) {
            if (Double.isNaN(log10Probabilities[row])) {
                answer(inference, row);
            }
        }
    }

    @Override
    void answer(Inference inference, int row) {
        List<Evidence.Observation> observations = new ArrayList<>();
        for (int v = 0, at = row * variables.size(); v < variables.size(); v++, at++) {
            if (states[at] >= 0) {
                Variable variable = variables.get(v);
                observations.add(new Evidence.Observation(
                        variable.name(), variable.states().get(states[at])));
            }
        }
        Optional<MarginalValues> values =
                new ExactAnswers().marginals(inference.conditioned(Evidence.of(observations)), targets);
        int width = targets.length();
        if (values.isPresent()) {
            System.arraycopy(values.get().probabilities(), 0, marginals, row * width, width);
        } else {
            Arrays.fill(marginals, row * width, (row + 1) * width, Double.NaN);
        }
        log10Probabilities[row] = values.map(MarginalValues::log10Probability).orElse(Double.NEGATIVE_INFINITY);
    }
}
