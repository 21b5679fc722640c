package org.cbi.bayesnet.internal.exact;

import java.util.Optional;
import java.util.function.Function;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.Engine;
import org.cbi.core.Table;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.semiring.Semirings;
import org.cbi.elimination.internal.run.Components;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.junctiontree.internal.Beliefs;
import org.cbi.junctiontree.internal.architecture.Architectures;
import org.cbi.junctiontree.messages.Architecture;
import org.cbi.routing.internal.Question;
import org.cbi.routing.internal.Router;
import org.cbi.routing.internal.Subject;

/** The queries that only sum: marginals, joints and the probability of the evidence. */
public final class Sums {
    private Sums() {}

    /** The marginals; empty if the evidence is impossible. */
    public static Optional<MarginalValues> marginals(Conditioned given, Targets targets) {
        Deadline deadline = Deadline.of(given.settings());
        Architecture architecture = given.options().architecture();
        if (architecture != null) {
            return count(architecture, given, targets, deadline);
        }
        return switch (given.engine()) {
            case AUTO, JUNCTION_TREE -> propagate(given, given.engine(), targets, deadline);
            case ELIMINATION, PRUNING_ELIMINATION -> eliminate(given, targets, deadline);
            default -> route(given, given.engine(), given.relevant(targets.positions(), deadline), targets);
        };
    }

    /** The decimal logarithm of the evidence's weight, by the fastest engine; minus infinity if it is impossible. */
    public static double log10Weight(Conditioned given) {
        return propagate(given, Engine.AUTO, Targets.NONE, Deadline.of(given.settings()))
                .map(MarginalValues::log10Probability)
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /**
     * The exact marginals if the compiled tree suits the case, or tables are predicted to take no longer than this.
     * Otherwise the answer is what a function makes of the relevant tables.
     */
    public static Optional<MarginalValues> within(
            Conditioned given,
            Targets targets,
            double seconds,
            Function<Instance<Double>, Optional<MarginalValues>> otherwise) {
        Optional<MarginalValues> flat = FlatSums.ofOne(given, targets);
        if (flat.isPresent()) {
            return flat.get().ifPossible();
        }
        Function<Beliefs<Double>, Optional<MarginalValues>> reader = beliefs -> read(beliefs, targets, Accuracy.EXACT);
        return given.prepared()
                .tree()
                .answer(
                        given.query(targets.positions(), Deadline.of(given.settings())),
                        reader,
                        instance -> new Router<>(
                                        Question.marginals(new Subject<>(instance), Engine.AUTO, targets.positions()))
                                .tablesWithin(seconds)
                                .map(tables -> tables.marginals(reader))
                                .orElseGet(() -> otherwise.apply(instance)));
    }

    /** A compiled tree answers the cases that it suits. The router is asked about the others. */
    private static Optional<MarginalValues> propagate(
            Conditioned given, Engine engine, Targets targets, Deadline deadline) {
        Optional<MarginalValues> flat = FlatSums.ofOne(given, targets);
        if (flat.isPresent()) {
            return flat.get().ifPossible();
        }
        return given.prepared()
                .tree()
                .answer(
                        given.query(targets.positions(), deadline),
                        beliefs -> read(beliefs, targets, Accuracy.EXACT),
                        instance -> route(given, engine, instance, targets));
    }

    private static Optional<MarginalValues> route(
            Conditioned given, Engine engine, Instance<Double> instance, Targets targets) {
        var subject = new Subject<>(instance);
        given.prepared().circuit().ifPresent(circuit -> subject.reusing(circuit, given.weights()));
        return marginals(subject, engine, targets);
    }

    static Optional<MarginalValues> marginals(Subject<Double> subject, Engine engine, Targets targets) {
        return Router.answer(Question.marginals(subject, engine, targets.positions()))
                .marginals(beliefs -> read(beliefs, targets, Accuracy.EXACT));
    }

    private static Optional<MarginalValues> count(
            Architecture architecture, Conditioned given, Targets targets, Deadline deadline) {
        return Architectures.propagate(
                architecture,
                given.relevant(targets.positions(), deadline),
                targets.positions(),
                (beliefs, operations) -> read(beliefs, targets, Accuracy.counted(operations)));
    }

    /** The normalised marginals of some beliefs; empty if their total is zero. */
    public static Optional<MarginalValues> read(Beliefs<Double> beliefs, Targets targets, Accuracy accuracy) {
        if (beliefs.total().isZero(0)) {
            return Optional.empty();
        }
        double[] probabilities = new double[targets.length()];
        LiveStates live = beliefs.live();
        for (int i = 0; i < targets.positions().length; i++) {
            int variable = targets.positions()[i];
            ScaledCells.of(beliefs.marginal(variable)).normalise(probabilities, targets.starts()[i]);
            live.spread(variable, probabilities, targets.starts()[i]);
        }
        return Optional.of(new MarginalValues(
                targets, probabilities, ScaledCells.of(beliefs.total()).log10(0), accuracy));
    }

    private static Optional<MarginalValues> eliminate(Conditioned given, Targets targets, Deadline deadline) {
        ScaledCells total = infer(given, new Subject<>(given.relevant(new int[0], deadline)));
        if (total.isZero(0)) {
            return Optional.empty();
        }
        double[] probabilities = new double[targets.length()];
        for (int i = 0; i < targets.positions().length; i++) {
            int target = targets.positions()[i];
            infer(given, connected(given, deadline, target), target).normalise(probabilities, targets.starts()[i]);
        }
        return Optional.of(new MarginalValues(targets, probabilities, total.log10(0), Accuracy.EXACT));
    }

    /** The joint posterior of some variables. The evidence must be possible. */
    public static Table<Double> joint(Conditioned given, Variables scope) {
        return joint(given, scope, kept -> connected(given, Deadline.of(given.settings()), kept));
    }

    /** The subject is made from the positions of the scope, and may leave out a constant factor. */
    static Table<Double> joint(Conditioned given, Variables scope, Function<int[], Subject<Double>> subject) {
        Table.sizeOf(Semirings.sumProduct(), scope);
        int[] kept = given.variables().positions(scope);
        ScaledCells weights = infer(given, subject.apply(kept), kept);
        double[] probabilities = new double[weights.length()];
        weights.normalise(probabilities, 0);
        return Table.ofDoubles(Semirings.sumProduct(), scope, probabilities);
    }

    /** The tables that are neither barren nor d-separated from the targets. They give the joint up to a constant. */
    private static Subject<Double> connected(Conditioned given, Deadline deadline, int... targets) {
        Instance<Double> relevant = given.relevant(targets, deadline);
        var components = new Components(relevant.graph(), v -> relevant.live().count(v) > 1);
        return new Subject<>(relevant.without(components.apartFrom(targets)));
    }

    private static ScaledCells infer(Conditioned given, Subject<Double> subject, int... kept) {
        return ScaledCells.of(
                Router.answer(Question.table(subject, given.engine(), kept)).table());
    }
}
