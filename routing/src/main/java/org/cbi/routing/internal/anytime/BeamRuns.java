package org.cbi.routing.internal.anytime;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.beam.Beam;
import org.cbi.elimination.internal.beam.Layers;
import org.cbi.elimination.internal.beam.MarginalSums;
import org.cbi.elimination.internal.beam.MeanField;
import org.cbi.elimination.internal.minibucket.OptimisedMiniBuckets;
import org.jspecify.annotations.Nullable;

/** The searches of one round, all under the same mini-buckets: beams for the bounds, mean field, and random beams. */
final class BeamRuns {
    private static final int FIRST_WIDTH = 16;

    /** The width that even the shortest round reaches. */
    private static final int LEAST_WIDTH = 64;

    /** The random runs that a round aims at: enough for a confidence interval, and no more, since wide runs merge more. */
    private static final int RUNS = 30;

    /** The share of the time left that goes to the widest run for bounds, and its share if no samples wait for it. */
    private static final double BOUND_SHARE = 0.3;

    private static final double LARGEST_BOUND_SHARE = 0.7;

    /** In decimal logarithms. Below this gap, a wider beam gains more than samples do. */
    private static final double SMALL_GAP = 0.005;

    /** Mean field stops at a sweep that closes less than this share of the gap, or after so many. */
    private static final double LEAST_GAIN = 1e-3;

    private static final int MOST_SWEEPS = 30;

    /** The widest run that samples are drawn from, and the nodes of its width for each sample that it gives. */
    private static final int SAMPLING_WIDTH = 1024;

    private static final int WIDTH_PER_SAMPLE = 32;

    private final OptimisedMiniBuckets buckets;
    private final Layers layers;
    private final LiveStates live;
    private final BestKnown known;
    private final boolean wantsMarginals;
    private final double bytes;
    private final RoundClock clock;

    /** The width of the random runs, and their estimates. */
    private int width = FIRST_WIDTH;

    private @Nullable Replicates series;

    // Marginals are finished only when they are read, since that takes a pass over all the exact buckets.
    private @Nullable MarginalSums sampled;
    private @Nullable MarginalSums ofPart;

    /** The most that has arrived in a run for bounds, and whether that run dropped nothing. */
    private double part = Double.NEGATIVE_INFINITY;

    private boolean whole;

    BeamRuns(
            OptimisedMiniBuckets buckets,
            LiveStates live,
            BestKnown known,
            boolean wantsMarginals,
            double bytes,
            RoundClock clock) {
        this.buckets = buckets;
        this.live = live;
        this.known = known;
        this.wantsMarginals = wantsMarginals;
        this.bytes = bytes;
        this.clock = clock;
        layers = new Layers(buckets);
    }

    /** The greatest width at which so many beams fit in memory together. */
    int widest(int beams) {
        return Beam.widest(layers, wantsMarginals, bytes / beams);
    }

    /** One run for both bounds. It returns the seconds that it took. */
    double bound(int nodes) {
        double start = clock.seconds();
        Beam.Run run = new Beam(layers, nodes, wantsMarginals, clock::check).bound();
        whole = run.dropped() == Double.NEGATIVE_INFINITY;
        if (run.arrived() > (whole ? Double.NEGATIVE_INFINITY : part)) {
            part = run.arrived();
            if (wantsMarginals) {
                ofPart = new MarginalSums(layers);
                ofPart.add(run);
            }
        }
        if (whole) {
            known.offerTotal(run.arrived());
        } else {
            known.offerBounds(run.arrived(), Logarithms.log10Sum(run.arrived(), run.dropped()));
        }
        return clock.seconds() - start;
    }

    /** Improves a mean field from a path of a narrow beam, and returns its bound: −∞ if there is no path, or no need. */
    double meanField(double until, SplittableRandom random) {
        Beam.Run start = new Beam(layers, FIRST_WIDTH, true, clock::check).bound();
        return start.arrived() > Double.NEGATIVE_INFINITY && start.dropped() > Double.NEGATIVE_INFINITY
                ? meanField(start.trellis().paths(1, random)[0], until)
                : Double.NEGATIVE_INFINITY;
    }

    /** Improves a mean field from a solution until it settles or a time comes, and returns its bound. */
    double meanField(int[] solution, double until) {
        var field = new MeanField(layers, solution, clock::check);
        double bound = Double.NEGATIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double before = bound;
            bound = field.sweep();
            known.offerBounds(bound, Double.POSITIVE_INFINITY);
            if (bound - before <= LEAST_GAIN * known.gap() || clock.seconds() > until) {
                break;
            }
        }
        return bound;
    }

    /**
     * Widens the beam as far as the time allows, and then samples on every thread, until the end or a goal for the gap.
     *
     * @return false, with most of the time unused, if no weight arrives
     */
    boolean search(double end, int threads, double goal, SplittableRandom random) {
        int widest = widest(threads);
        double each = (end - clock.seconds()) / RUNS;
        width = Math.min(FIRST_WIDTH, widest);
        double took = bound(width);
        while (known.gap() > goal && width < widest && (2 * took < each || width < LEAST_WIDTH)) {
            width = (int) Math.min(widest, width * Math.min(8, Math.max(width < LEAST_WIDTH ? 4 : 2, each / took)));
            took = bound(width);
        }
        if (part == Double.NEGATIVE_INFINITY) {
            return false;
        }
        int nodes = width;
        while (known.gap() > goal && known.gap() < SMALL_GAP && nodes < widest(1) && 3 * took < end - clock.seconds()) {
            double affordable = LARGEST_BOUND_SHARE * (end - clock.seconds()) / took;
            nodes = (int) Math.min(widest(1), nodes * (affordable > 16 ? 4 : affordable));
            took = bound(nodes);
        }
        double share = threads == 1 ? BOUND_SHARE : LARGEST_BOUND_SHARE;
        int wide = (int) Math.min(widest, nodes * share * (end - clock.seconds()) / took);
        boolean widens = wide > 2 * nodes;
        var estimates = new Replicates(width);
        var sums = new MarginalSums(layers);
        series = estimates;
        sampled = sums;
        SplittableRandom[] randoms = random.splits(threads).toArray(SplittableRandom[]::new);
        new Workers(threads, clock::check).run(threads, thread -> {
            if (thread == 0 && widens && known.gap() > goal) {
                bound(wide);
            }
            sample(estimates, sums, end, goal, randoms[thread]);
        });
        return true;
    }

    private void sample(Replicates estimates, MarginalSums sums, double end, double goal, SplittableRandom random) {
        var beam = new Beam(layers, width, wantsMarginals, clock::check);
        for (double took = 0; known.gap() > goal && (took == 0 || clock.seconds() + took < end); ) {
            double start = clock.seconds();
            Beam.Run run = beam.sample(random);
            if (wantsMarginals) {
                sums.add(run);
            }
            known.offerRun(estimates, run.arrived());
            took = Math.max(Double.MIN_NORMAL, clock.seconds() - start);
        }
    }

    /** Whether these runs have the best estimate. */
    boolean leads() {
        return part > Double.NEGATIVE_INFINITY && (whole || known.isLedBy(series) || known.gap() < SMALL_GAP);
    }

    /** Hands over any new marginals. */
    void offerMarginals() {
        if (wantsMarginals && sampled != null && known.isLedBy(series)) {
            known.offerMarginals(onFullDomains(sampled.distributions()));
        }
        if (ofPart != null) {
            known.offerPart(part, onFullDomains(ofPart.distributions()));
        }
        sampled = null;
        ofPart = null;
    }

    /** The rough marginals of the mini-buckets themselves. */
    double[][] bucketMarginals() {
        return onFullDomains(buckets.marginals());
    }

    private double[][] onFullDomains(double[][] marginals) {
        for (int v = 0; v < marginals.length; v++) {
            marginals[v] = Arrays.copyOf(marginals[v], live.sizes()[v]);
            live.spread(v, marginals[v], 0);
        }
        return marginals;
    }

    /** An endless stream of a few draws from each random run, which take that run's estimate as their weight. */
    Stream<Draw> draws(SplittableRandom random) {
        int nodes = Math.min(Math.min(width, SAMPLING_WIDTH), Beam.widest(layers, true, bytes));
        var beam = new Beam(layers, nodes, true, Deadline.NONE::check);
        return Stream.iterate(beam.sample(random), previous -> beam.sample(random))
                .filter(run -> run.arrived() > Double.NEGATIVE_INFINITY)
                .flatMap(run -> Stream.of(run.trellis().draw(Math.max(1, nodes / WIDTH_PER_SAMPLE), random))
                        .map(ranks -> new Draw(live.statesAt(ranks), run.arrived())));
    }
}
