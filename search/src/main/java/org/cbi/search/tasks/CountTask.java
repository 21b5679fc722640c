package org.cbi.search.tasks;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cbi.core.Constraint;
import org.cbi.core.Domains;
import org.cbi.core.Engine;
import org.cbi.core.LimitException;
import org.cbi.core.Problem;
import org.cbi.core.Settings;
import org.cbi.core.Status;
import org.cbi.core.Table;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Entries;
import org.cbi.core.internal.Refusal;
import org.cbi.core.internal.Storage;
import org.cbi.core.internal.diagram.Decomposable;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.semiring.Semirings;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.run.Projection;
import org.cbi.routing.internal.Question;
import org.cbi.routing.internal.Router;
import org.cbi.routing.internal.Subject;
import org.cbi.routing.internal.anytime.Anytime;
import org.cbi.routing.internal.anytime.Estimate;
import org.cbi.routing.internal.anytime.Sum;

/** A count as a sum: over whole numbers if every weight is one, and otherwise over doubles. */
final class CountTask {
    /** Below this, bounds that hold only one whole number name it beyond any rounding. */
    private static final double LARGEST_ROUNDED = 1e12;

    /** A constraint that is computed for more entries than this takes longer than the first bounds may. */
    private static final int MOST_TABULATED = 1 << 22;

    private final Problem<Boolean> hard;
    private final Domains evidence;
    private final BitSet hidden;
    private final List<Table<Double>> weights;

    private CountTask(Problem<Boolean> hard, Domains evidence, BitSet hidden, CountOptions options) {
        this.hard = hard;
        this.evidence = evidence;
        this.hidden = hidden;
        weights = options.shownWeights();
    }

    private static CountTask of(Problem<?> problem, Domains evidence, CountOptions options) {
        var hidden = new BitSet();
        options.shown().ifPresent(shown -> {
            hidden.set(0, problem.variables().size());
            shown.forEach(name -> hidden.clear(problem.variables().position(name)));
        });
        return new CountTask(HardConstraints.of(problem), evidence, hidden, options);
    }

    /** The exact count, by an engine that can sum. Elimination hides nothing, so it projects the constraints first. */
    static Count count(Problem<?> problem, Domains evidence, CountOptions options, Engine engine, Settings settings) {
        Deadline deadline = Deadline.of(settings);
        CountTask counting = of(problem, evidence, options);
        return counting.explainingRefusal(() -> counting.exactly(options, engine, settings, deadline));
    }

    private Count exactly(CountOptions options, Engine engine, Settings settings, Deadline deadline) {
        CountTask counting = this;
        if (options.shown().isPresent() && engine == Engine.ELIMINATION) {
            Problem<Boolean> projected =
                    Projection.of(hard, evidence, options.shown().get(), settings);
            counting = new CountTask(projected, projected.domains(), new BitSet(), options);
        }
        return counting.isWhole()
                ? whole(total(counting.inWholeNumbers(settings, deadline), engine))
                : weighted(total(counting.inDoubles(settings, deadline), engine));
    }

    /** Bounds are made from tables, so the refusal says if a constraint has none. */
    private <R> R explainingRefusal(Supplier<R> count) {
        try {
            return count.get();
        } catch (LimitException refusal) {
            if (Thread.currentThread().isInterrupted()) {
                throw refusal;
            }
            throw hard.constraints().stream()
                    .filter(CountTask::hasNoTables)
                    .findFirst()
                    .<LimitException>map(wide -> new Refusal(
                            Refusal.Kind.UNBOUNDED,
                            refusal.getMessage() + " No engine can bound this count, since '"
                                    + wide.name() + "' has no small tables. The time of the exact"
                                    + " count may double with each of its variables that evidence leaves open.",
                            "",
                            ""))
                    .orElse(refusal);
        }
    }

    private static boolean hasNoTables(Constraint<Boolean> constraint) {
        return constraint.entries() > MOST_TABULATED
                && Decomposable.of(constraint)
                        .map(form -> !form.decomposes())
                        .orElseGet(() -> !Entries.isListable(constraint));
    }

    private static <V> Cells<V> total(Subject<V> subject, Engine engine) {
        return Goal.advising(
                "", () -> Router.answer(Question.table(subject, engine)).table());
    }

    /** The count if it fits the limits, and otherwise bounds and an estimate. */
    static CountEstimate estimate(Problem<?> problem, Domains evidence, CountOptions options, Settings settings) {
        CountTask counting = of(problem, evidence, options);
        return counting.explainingRefusal(() -> counting.isWhole()
                ? counting.estimate(counting::inWholeNumbers, CountTask::whole, settings)
                : counting.estimate(counting::inDoubles, CountTask::weighted, settings));
    }

    private <V> CountEstimate estimate(Anytime.Form<Subject<V>> exact, Function<Cells<V>, Count> read, Settings given) {
        return Anytime.answer(
                new Anytime.Query<V, CountEstimate>(
                        (settings, deadline) -> Question.table(exact.apply(settings, deadline), Engine.AUTO),
                        attempt -> CountEstimate.of(read.apply(attempt.table())),
                        this::inDoubles,
                        refinement -> read(refinement.estimate()),
                        !isWhole()),
                Sum.TOTAL,
                given);
    }

    private CountEstimate read(Estimate estimate) {
        double least = Math.ceil(Math.pow(10, estimate.lower()));
        if (isWhole() && least < LARGEST_ROUNDED && least == Math.floor(Math.pow(10, estimate.upper()))) {
            return CountEstimate.of(Count.of(BigInteger.valueOf((long) least)));
        }
        var count = new Count(Optional.empty(), estimate.value());
        return estimate.exact() && !isWhole()
                ? CountEstimate.of(count)
                : new CountEstimate(Status.BOUNDED, count, estimate.lower(), estimate.upper(), estimate.confidence());
    }

    private static Count whole(Cells<BigInteger> total) {
        return Count.of(total.get(0));
    }

    private static Count weighted(Cells<Double> total) {
        return new Count(Optional.empty(), ScaledCells.of(total).log10(0));
    }

    private Subject<BigInteger> inWholeNumbers(Settings settings, Deadline deadline) {
        List<Table<BigInteger>> whole = weights.stream()
                .map(table -> table.map(Semirings.counting(), weight -> BigInteger.valueOf(weight.longValue())))
                .toList();
        return new Subject<>(Entries.weighted(hard, Semirings.counting(), whole), evidence, settings, deadline)
                .hiding(hidden);
    }

    private Subject<Double> inDoubles(Settings settings, Deadline deadline) {
        return new Subject<>(Entries.weighted(hard, Semirings.sumProduct(), weights), evidence, settings, deadline)
                .hiding(hidden);
    }

    private boolean isWhole() {
        return weights.stream()
                .allMatch(table -> IntStream.range(0, table.size())
                        .allMatch(i -> Storage.cells(table).isZero(i)
                                || (table.entry(i) >= 1 && table.entry(i) < 0x1p53 && table.entry(i) % 1 == 0)));
    }
}
