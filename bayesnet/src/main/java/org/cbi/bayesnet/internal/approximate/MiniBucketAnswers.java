package org.cbi.bayesnet.internal.approximate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.cbi.bayesnet.internal.exact.Explanations;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.elimination.internal.minibucket.MiniBucketBounds;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.minibucket.OptimisedMiniBuckets;
import org.cbi.elimination.internal.minibucket.Partition;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.routing.internal.Subject;
import org.cbi.routing.internal.anytime.Estimate;
import org.cbi.routing.internal.anytime.RoundClock;
import org.cbi.routing.internal.anytime.Sum;
import org.cbi.routing.internal.anytime.SumRefinement;

/** Answers by weighted mini-buckets of at most {@code iBound} variables. */
public record MiniBucketAnswers(int iBound) implements Answers {
    /** That of the beam which gives the lower bound. */
    private static final int BEAM_WIDTH = 64;

    public MiniBucketAnswers {
        Partition.checked(iBound);
    }

    @Override
    public Optional<MarginalValues> marginals(Conditioned given, Targets targets) {
        Deadline deadline = Deadline.of(given.settings());
        int[] positions = targets.positions();
        return estimate(given, positions, deadline).map(estimate -> {
            // The total alone may need fewer tables than the marginals do.
            Estimate total =
                    given.barren().equals(given.barren(positions)) ? estimate : total(given, deadline, estimate);
            Accuracy accuracy = Accuracy.unbounded(
                    positions.length == 0 ? Status.BOUNDED : Status.APPROXIMATE,
                    new Accuracy.Bounds(total.lower(), total.upper()),
                    null);
            return new MarginalValues(
                    targets,
                    AnytimeAnswers.inRow(estimate.marginals(), targets),
                    total.exact() ? total.value() : total.upper(),
                    accuracy);
        });
    }

    private Estimate total(Conditioned given, Deadline deadline, Estimate otherwise) {
        try {
            return estimate(given, new int[0], deadline).orElse(otherwise);
        } catch (LimitException stopped) {
            return otherwise;
        }
    }

    /** Empty if the evidence is impossible. A limit that comes after the first pass leaves the best so far. */
    private Optional<Estimate> estimate(Conditioned given, int[] targets, Deadline deadline) {
        Instance<Double> relevant = given.relevant(targets, deadline);
        if (relevant.isEmpty()) {
            return Optional.empty();
        }
        var sum = new Sum(targets.length == 0 ? Sum.Detail.NONE : Sum.Detail.MARGINALS, given.log10Ceiling(), 0);
        var refinement = new SumRefinement(new Subject<>(relevant), sum, RoundClock.until(deadline));
        try {
            refinement.round(iBound, BEAM_WIDTH);
        } catch (LimitException stopped) {
            if (!refinement.hasAnswer()) {
                throw stopped;
            }
        }
        return Optional.of(refinement.estimate()).filter(estimate -> !estimate.isZero());
    }

    @Override
    public BestAssignments best(Conditioned given, Variables asked, int count) {
        Explanations.requireOne(count);

        int[] maximised = given.variables().positions(asked);
        Deadline deadline = Deadline.of(given.settings());
        Instance<Double> instance = given.relevant(maximised, deadline);
        if (instance.isEmpty()) {
            return BestAssignments.NONE;
        }
        var isMaximised = new BitSet();
        Arrays.stream(maximised).forEach(isMaximised::set);
        OpenGraph<Double> open = OpenGraph.of(instance).delaying(isMaximised::get);
        Partition partition = MiniBucketBounds.partition(instance, open, iBound);
        var run = new OptimisedMiniBuckets(open, partition, isMaximised::get, false, instance.workers());
        if (optimise(run) == Double.NEGATIVE_INFINITY) {
            return BestAssignments.NONE;
        }
        return Deadline.despiteInterruption(() -> new DecodedAssignment(
                        this, given, asked, instance.live().statesAt(run.decode()), deadline)
                .weigh(
                        Status.BOUNDED,
                        Math.min(run.log10Bound() + Accuracy.ROUNDING, given.log10Ceiling()),
                        weight -> Objects.requireNonNull(weight.accuracy().log10Bounds())
                                .low()));
    }

    /** The bound of all the passes, or of those before an interruption. Their messages still guide an assignment. */
    private static double optimise(OptimisedMiniBuckets run) {
        run.pass();
        try {
            for (int pass = 1; pass < run.partition().passes(); pass++) {
                run.pass();
            }
            return run.sharpen();
        } catch (LimitException stopped) {
            if (!Thread.currentThread().isInterrupted()) {
                throw stopped;
            }
            return run.log10Bound();
        }
    }
}
