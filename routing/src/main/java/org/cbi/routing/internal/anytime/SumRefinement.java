package org.cbi.routing.internal.anytime;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cbi.core.Engine;
import org.cbi.core.LimitException;
import org.cbi.core.Progress;
import org.cbi.core.Settings;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.minibucket.MiniBucketBounds;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.minibucket.OptimisedMiniBuckets;
import org.cbi.elimination.internal.minibucket.Partition;
import org.cbi.elimination.internal.run.Allocation;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.routing.internal.Attempt;
import org.cbi.routing.internal.Question;
import org.cbi.routing.internal.Router;
import org.cbi.routing.internal.Subject;
import org.jspecify.annotations.Nullable;

/**
 * Bounds and an estimate of one sum, which tighten in rounds. A round optimises the largest mini-buckets that it can
 * afford, and then runs {@linkplain BeamRuns beams} under them, or {@linkplain CubeRuns sums cubes} where beams fail. A
 * {@link LimitException} from the clock ends the work for good, and leaves the {@link #estimate} valid. One caller owns it.
 */
public final class SumRefinement {
    /** Each round takes this many times as long as the one before, so that the last has most of the time. */
    private static final double GROWTH = 5;

    // Shares of a round.
    private static final double BUCKETS_SHARE = 0.45;
    private static final double MEAN_FIELD_SHARE = 0.08;

    /** The fewest counted seconds that the search for a first solution gets. */
    private static final double SHORTEST_SOLVING = 0.05;

    /** In decimal logarithms: a gap that is all rounding, and one at which mini-buckets are blind to a model's zeros. */
    private static final double CLOSED = 1e-12;

    private static final double BLIND = 25;

    /** The work of one pass, in entries, that a projection's own mini-buckets get for each second of a round. */
    private static final double PROJECTED_ENTRIES_PER_SECOND = 3e5;

    private static final int PROJECTED_PASSES = 8;

    private final Subject<Double> subject;
    private final Instance<Double> instance;
    private final Sum sum;
    private final RoundClock clock;
    private final OpenGraph<Double> open;
    private final BestKnown known;
    private final RisingBuckets buckets;
    private final SplittableRandom random;
    private final Workers workers;
    private final double goal;

    /** While marginals are read, the clock stops nothing. */
    private volatile boolean reading;

    private @Nullable BeamRuns beams;
    private @Nullable CubeRuns cubes;
    private Optional<int[]> solution = Optional.empty();
    private double lastRound;
    private boolean meanFieldHelps = true;

    /** The subject's tables must not be empty. Its deadline should be the clock's, and its listener hears each improvement. */
    public SumRefinement(Subject<Double> subject, Sum sum, RoundClock clock) {
        this.subject = subject;
        this.sum = sum;
        this.clock = clock;
        instance = subject.tables();
        Settings settings = instance.settings();
        open = OpenGraph.of(instance);
        known = new BestKnown(
                sum.log10Ceiling(), open.order().length + open.graph().factors().size(), settings.progress());
        random = new SplittableRandom(settings.seed());
        goal = Math.max(CLOSED, -0.99 * Math.log10(1 - sum.error()));
        workers = new Workers(settings.threads(), () -> {
            if (!reading) {
                clock.check();
            }
        });
        buckets = new RisingBuckets(open, sum.detail(), (double) settings.memoryLimit(), known, clock, workers);
    }

    /** Whether the bounds are as close as was asked. */
    public boolean isDone() {
        return known.gap() <= goal;
    }

    /** Whether every term has been summed. */
    public boolean isExact() {
        return known.isExact();
    }

    /** Whether some weight has been found, so that the lower bound is finite. */
    public boolean hasSolution() {
        return known.lower() > Double.NEGATIVE_INFINITY;
    }

    /** Works for so long, in rounds of growing length, or until it {@link #isDone}. */
    public void improve(double seconds) {
        double end = clock.seconds() + seconds;
        int earlier = lastRound == 0 ? 2 : (int) Math.max(0, Math.log(seconds / lastRound) / Math.log(GROWTH) - 0.5);
        for (; earlier >= 0 && !isDone() && (lastRound == 0 || clock.seconds() < end); earlier--) {
            round((end - clock.seconds()) / Math.pow(GROWTH, earlier));
        }
    }

    /** One round, which does a little of each thing however short it is. The first sums no cubes, which are dear to set up. */
    public void round(double seconds) {
        double start = clock.seconds();
        boolean first = lastRound == 0;
        lastRound = Math.max(seconds, 1e-3);
        readMarginals();
        beams = null;
        boolean needsCubes = subject.hides() || (!first && known.gap() > BLIND && subject.isFullOfZeros());
        double forBeams = needsCubes ? seconds / 2 : seconds;
        OptimisedMiniBuckets current = buckets.rise(BUCKETS_SHARE * forBeams);
        if (subject.hides()) {
            boundProjection(seconds);
        } else {
            needsCubes |= !search(current, seconds, start + forBeams);
        }
        if (needsCubes && !first && !isDone()) {
            cubes = cubes == null ? new CubeRuns(subject, sum, known, seconds, clock, random) : cubes;
            cubes.run(start + seconds, goal);
        }
    }

    /**
     * One round that no time steers: mini-buckets of an i-bound, mean field, and one beam. The marginals are the
     * mini-buckets' own.
     */
    public void round(int iBound, int width) {
        Partition partition = MiniBucketBounds.partition(instance, open, iBound);
        BeamRuns runs = newBeams(buckets.optimise(partition, 1, Double.POSITIVE_INFINITY), false);
        runs.bound(1);
        buckets.optimise(partition, partition.passes() - 1, Double.POSITIVE_INFINITY);
        runs.bound(Math.min(width, runs.widest(1)));
        runs.meanField(Double.POSITIVE_INFINITY, random);
    }

    private BeamRuns newBeams(OptimisedMiniBuckets current, boolean marginals) {
        beams = new BeamRuns(
                current, instance.live(), known, marginals, buckets.spareBytes(current.partition()), clock);
        return beams;
    }

    /** Returns false, and early, if the beams find no weight. */
    private boolean search(OptimisedMiniBuckets current, double seconds, double end) {
        BeamRuns runs = newBeams(current, sum.detail() == Sum.Detail.MARGINALS);
        double field = meanFieldHelps && !isDone()
                ? runs.meanField(clock.seconds() + MEAN_FIELD_SHARE * seconds, random)
                : Double.NEGATIVE_INFINITY;
        boolean found = runs.search(end, workers.threads(), goal, random);
        meanFieldHelps &= field == Double.NEGATIVE_INFINITY || known.lower() - field < known.gap() / 2;
        if (!found && !isDone()) {
            solution = solution.or(() -> solve(seconds));
            solution.ifPresent(states -> runs.meanField(states, clock.seconds() + MEAN_FIELD_SHARE * seconds));
        }
        return found;
    }

    /** An assignment of some weight, if conditioning finds one in about this time. */
    private Optional<int[]> solve(double seconds) {
        Subject<Boolean> zeros = Subject.support(
                open.graph(),
                new LiveStates(open.graph().sizes()),
                instance.settings().withProgress(Progress.NONE),
                instance.deadline());
        Attempt<Boolean> search = Router.answer(Question.best(zeros, Engine.CONDITIONING, 1, false));
        return search.finishesWithin(Math.max(seconds / 4, SHORTEST_SOLVING))
                ? search.best().stream().findFirst().map(Allocation.Ranked::states)
                : Optional.empty();
    }

    /** The sum over all variables bounds a projection. So do mini-buckets that first maximise the hidden ones. */
    private void boundProjection(double seconds) {
        OpenGraph<Double> hiddenFirst = open.delaying(variable -> !subject.hides(variable));
        double entries = Math.min(
                PROJECTED_ENTRIES_PER_SECOND * seconds,
                (double) instance.settings().memoryLimit() / 256);
        var run = new OptimisedMiniBuckets(
                hiddenFirst, Partition.within(hiddenFirst, entries), subject::hides, true, workers);
        for (int pass = 0; pass < PROJECTED_PASSES; pass++) {
            known.offerBounds(Double.NEGATIVE_INFINITY, run.pass());
        }
        known.offerBounds(Double.NEGATIVE_INFINITY, run.sharpen());
    }

    private void readMarginals() {
        reading = true;
        if (beams != null) {
            beams.offerMarginals();
            if (sum.detail() == Sum.Detail.MARGINALS && !known.hasMarginals() && !known.isZero()) {
                known.offerMarginals(beams.bucketMarginals());
            }
        }
        reading = false;
    }

    /** Whether there is an {@link #estimate} yet. */
    public boolean hasAnswer() {
        readMarginals();
        return known.hasBound() && (sum.detail() != Sum.Detail.MARGINALS || known.hasMarginals() || known.isZero());
    }

    /** All that is known so far. */
    public Estimate estimate() {
        readMarginals();
        return known.estimate();
    }

    /**
     * An endless stream of samples, whose weights are about 1 on average; empty if the sum is zero. The clock must not
     * have ended the work, and must not end it from now on.
     */
    public Optional<Stream<Draw>> draws() {
        Stream<Draw> draws;
        if (beams != null && beams.leads() && !known.isZero()) {
            draws = beams.draws(random);
        } else {
            if (cubes == null && !known.isZero()) {
                cubes = new CubeRuns(subject, sum, known, lastRound, clock, random);
                cubes.run(0, goal);
            }
            if (cubes == null || known.isZero()) {
                return Optional.empty();
            }
            draws = cubes.draws();
        }
        double total = known.estimate().value();
        return Optional.of(draws.map(draw -> new Draw(draw.states(), draw.log10Weight() - total)));
    }
}
