package org.cbi.bayesnet.internal.query;

import java.util.Optional;
import java.util.function.Supplier;
import org.cbi.core.Engine;
import org.cbi.core.Problem;
import org.cbi.core.Settings;
import org.cbi.core.Variables;
import org.cbi.core.internal.FactorGraph;
import org.cbi.junctiontree.internal.TreeInference;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.cbi.routing.internal.Lazy;
import org.cbi.routing.internal.SharedCircuit;

/**
 * All that the queries on one network share. If it has an unprojected form, then its tables are dear: they are made only
 * when one of them is asked for, which may be refused.
 *
 * @param bayesian whether each variable is the last of one table, whose rows sum to 1
 * @param all the network's own variables
 */
public record Prepared(boolean bayesian, Targets all, Supplier<Tables> tables, Optional<Unprojected> unprojected) {
    /** The circuit is present once the network is compiled for many cases. */
    record Tables(
            Problem<Double> problem,
            FactorGraph<Double> graph,
            TreeInference<Double> tree,
            Barren barren,
            Optional<FlatTree> flat,
            Optional<SharedCircuit<Double>> circuit) {
        static Tables of(Problem<Double> problem, boolean bayesian) {
            FactorGraph<Double> graph = FactorGraph.of(problem);
            return new Tables(
                    problem,
                    graph,
                    TreeInference.of(graph),
                    new Barren(graph, bayesian),
                    Optional.empty(),
                    Optional.empty());
        }

        Tables compile(Settings settings) {
            TreeInference<Double> compiled = TreeInference.compile(graph, settings);
            return new Tables(
                    problem,
                    graph,
                    compiled,
                    barren,
                    FlatTree.of(graph, compiled, settings),
                    Optional.of(new SharedCircuit<>(graph, settings)));
        }
    }

    public static Prepared of(Problem<Double> problem, Variables variables, boolean bayesian) {
        Tables tables = Tables.of(problem, bayesian);
        return new Prepared(bayesian, Targets.of(variables, variables), () -> tables, Optional.empty());
    }

    /** One distribution in two forms. */
    public static Prepared of(Unprojected unprojected, Supplier<Problem<Double>> projected) {
        return new Prepared(
                false,
                Targets.of(unprojected.shown(), unprojected.shown()),
                new Lazy<>(() -> Tables.of(projected.get(), false)),
                Optional.of(unprojected));
    }

    public Prepared compile(Settings settings) {
        if (unprojected.isPresent()) {
            return new Prepared(
                    bayesian,
                    all,
                    new Lazy<>(() -> tables.get().compile(settings)),
                    Optional.of(unprojected.get().compile(settings)));
        }
        Tables compiled = tables.get().compile(settings);
        return new Prepared(bayesian, all, () -> compiled, unprojected);
    }

    /** The unprojected form, if there is one and this engine can hide variables. */
    public Optional<Unprojected> unprojected(Engine engine) {
        return engine == Engine.AUTO || engine == Engine.CONDITIONING ? unprojected : Optional.empty();
    }

    /** The network's tables, on its variables and then any auxiliary ones. */
    public Problem<Double> problem() {
        return tables.get().problem;
    }

    public FactorGraph<Double> graph() {
        return tables.get().graph;
    }

    public TreeInference<Double> tree() {
        return tables.get().tree;
    }

    /** Present if the compiled tree may be flattened. */
    public Optional<FlatTree> flat() {
        return tables.get().flat;
    }

    Barren barren() {
        return tables.get().barren;
    }

    public Optional<SharedCircuit<Double>> circuit() {
        return tables.get().circuit;
    }
}
