package org.cbi.bayesnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.cbi.bayesnet.Sensitivity.Kind;
import org.cbi.bayesnet.Sensitivity.Parameter;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.core.Assignment;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Settings;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.semiring.Semirings;
import org.cbi.junctiontree.internal.Derivatives;

/**
 * Makes a {@link Sensitivity}. With A the weight of the evidence and the state, and B that of the evidence and any other
 * state, the posterior is A / (A + B), and its derivative is (A′B − AB′) / (A + B)². A pass down a tree gives every A′, and
 * another every B′.
 *
 * <p>Zeros stay zero as a row changes, so pruning is sound. Rows keep their sum, so barren tables have no effect.
 */
final class ParameterDerivatives {
    /** Terms that differ by less than this share of their size differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    /** A table of the model's own numbers, and the position of the node that has it. */
    private record Source(Table<Double> table, Kind kind, int node) {}

    private final Variables variables;
    private final Settings settings;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();

    ParameterDerivatives(Inference inference) {
        if (!(inference.network() instanceof BayesianNetwork network)) {
            throw new InvalidInputException("Sensitivity varies the conditional probabilities of a Bayesian network,"
                    + " and this model has none. 'explain' works on any network.");
        }
        variables = network.variables();
        settings = inference.settings();
        for (Node node : network.nodes()) {
            if (node instanceof NoisyMaxNode noisy) {
                addCauses(noisy);
            } else {
                sources.add(new Source(node.table(), Kind.TABLE, nodes.size()));
                nodes.add(node);
            }
        }
    }

    /** Gives the grade that each cause draws a node, so that a noisy-MAX's numbers are entries of tables like any other. */
    private void addCauses(NoisyMaxNode noisy) {
        Variable variable = noisy.variable();
        List<Table<Double>> effects = noisy.effects();
        Variable highest = effects.isEmpty() ? variable : auxiliary(variable);
        sources.add(new Source(noisy.leak(), Kind.LEAK, nodes.size()));
        add(highest, List.of(), noisy.leak());
        for (int i = 0; i < effects.size(); i++) {
            Variable drawn = auxiliary(variable);
            sources.add(new Source(effects.get(i), Kind.EFFECT, nodes.size()));
            add(drawn, List.of(noisy.parents().get(i)), effects.get(i));
            Variable next = i + 1 == effects.size() ? variable : auxiliary(variable);
            Table<Double> maximum = Table.tabulate(
                    Semirings.sumProduct(),
                    List.of(highest, drawn, next),
                    grades -> grades[2] == Math.max(grades[0], grades[1]) ? 1.0 : 0.0);
            add(next, List.of(highest, drawn), maximum);
            highest = next;
        }
    }

    private void add(Variable variable, List<Variable> parents, Table<Double> rows) {
        nodes.add(TableNode.of(
                variable, parents, rows.values().stream().mapToDouble(p -> p).toArray()));
    }

    /** A variable for the next node. */
    private Variable auxiliary(Variable like) {
        String name = "~" + nodes.size();
        while (variables.find(name) >= 0) {
            name += "~";
        }
        return Variable.of(name, like.states());
    }

    /** Empty if the evidence is impossible. */
    Optional<Sensitivity> of(Evidence evidence, String variable, String state) {
        variables.get(variable).position(state);
        Deadline deadline = Deadline.of(settings);
        Inference plain = Inference.of(BayesianNetwork.of("", nodes)).with(settings);
        var holds = new Weight(plain.conditioned(evidence.and(variable, state)), deadline);
        var fails = new Weight(plain.conditioned(evidence.excluding(variable, state)), deadline);
        if (Math.max(holds.log10, fails.log10) == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        double total = Logarithms.log10Sum(holds.log10, fails.log10);
        List<Parameter> parameters = new ArrayList<>();
        for (Source source : sources) {
            deadline.check();
            list(
                    source,
                    holds.derivatives(source, fails.log10 - 2 * total),
                    fails.derivatives(source, holds.log10 - 2 * total),
                    parameters);
        }
        parameters.sort(Comparator.comparingDouble(parameter -> -Math.abs(parameter.derivative())));
        return Optional.of(new Sensitivity(1 / (1 + Math.pow(10, fails.log10 - holds.log10)), parameters));
    }

    /** By an entry alone, the posterior's derivative is its term of {@code raising} less that of {@code lowering}. */
    private static void list(Source source, double[] raising, double[] lowering, List<Parameter> parameters) {
        List<Variable> family = source.table.scope();
        Variable variable = family.get(family.size() - 1);
        Variables parents = Variables.of(family.subList(0, family.size() - 1));
        int[] axes = parents.positions(parents);
        int[] sizes = parents.sizes();
        double[] row = new double[variable.size()];
        for (int start = 0; start < raising.length; start += row.length) {
            for (int s = 0; s < row.length; s++) {
                row[s] = source.table.entry(start + s);
            }
            int[] states = new int[axes.length];
            Factor.decode(start / row.length, axes, sizes, states);
            Assignment given = Assignment.of(parents, states);
            double[] mass = sumsOfOthers(row, s -> 1);
            int at = start;
            double[] raisingRest = sumsOfOthers(row, s -> raising[at + s]);
            double[] loweringRest = sumsOfOthers(row, s -> lowering[at + s]);
            for (int s = 0; s < row.length; s++) {
                if (row[s] > 0 && row[s] < 1 && mass[s] > 0) {
                    double up = raising[at + s] + loweringRest[s] / mass[s];
                    double down = lowering[at + s] + raisingRest[s] / mass[s];
                    double derivative = Math.abs(up - down) < ROUNDING * up ? 0 : up - down;
                    parameters.add(new Parameter(
                            variable.name(), variable.states().get(s), given, source.kind, row[s], derivative));
                }
            }
        }
    }

    /** For each entry, the weighted sum of the others. Subtracting it from the whole would lose a small rest. */
    private static double[] sumsOfOthers(double[] row, IntToDoubleFunction weight) {
        double[] sums = new double[row.length];
        double before = 0;
        double after = 0;
        for (int s = 0, t = row.length - 1; t >= 0; s++, t--) {
            sums[s] += before;
            sums[t] += after;
            before += row[s] > 0 ? row[s] * weight.applyAsDouble(s) : 0;
            after += row[t] > 0 ? row[t] * weight.applyAsDouble(t) : 0;
        }
        return sums;
    }

    /** The weight of a case, with its derivatives. */
    private static final class Weight {
        private final BitSet barren;
        private final Optional<Derivatives<Double>> found;
        private final double log10;

        Weight(Conditioned given, Deadline deadline) {
            barren = given.barren();
            found = Derivatives.of(given.relevant(new int[0], deadline));
            log10 = found.map(all -> ScaledCells.of(all.total()).log10(0)).orElse(Double.NEGATIVE_INFINITY);
        }

        /** The derivative by each entry of a table, times a factor. Both may be far outside the range of a double. */
        double[] derivatives(Source source, double log10Factor) {
            double[] scaled = new double[source.table.size()];
            if (found.isPresent() && !barren.get(source.node)) {
                int factor = source.node - barren.get(0, source.node).cardinality();
                ScaledCells cells = ScaledCells.of(found.get().byFactor().get(factor));
                Arrays.setAll(scaled, i -> Math.pow(10, cells.log10(i) + log10Factor));
            }
            return scaled;
        }
    }
}
