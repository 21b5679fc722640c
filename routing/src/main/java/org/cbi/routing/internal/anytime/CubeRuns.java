package org.cbi.routing.internal.anytime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cbi.conditioning.internal.Conditioning;
import org.cbi.conditioning.internal.Cubes;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.junctiontree.internal.Beliefs;
import org.cbi.routing.internal.Subject;

/**
 * Lower bounds and estimates where zeros stop a beam, or variables are hidden. Conditioning sums a random {@link Cubes
 * cube} exactly. That is a lower bound, and over the cube's chance an unbiased estimate. Cubes get shorter for as long
 * as their sums are quick, and one of no choices is the whole sum.
 */
final class CubeRuns {
    private static final int RUNS = 20;

    /** The counted seconds for the sum of each cube that gives a sample, and the fewest for any. */
    private static final double SAMPLE_SECONDS = 0.002;

    /** After a sum that took less than this share of its time, the next cube is shorter by a share of its choices. */
    private static final double QUICK = 0.3;

    private static final double LONGEST_STRIDE = 0.3;
    private static final double SHORTEST_STRIDE = 0.01;

    /** A cube's sum and choices, and its estimate of the whole sum. */
    private record Probe(Conditioning.Part<Double> part, List<Integer> choices, double estimate) {}

    private final Conditioning<Double> conditioning;
    private final Cubes cubes;
    private final BestKnown known;
    private final int[] targets;
    private final RoundClock clock;
    private final SplittableRandom random;

    /** The cubes that were summed, and by their number of choices the total of their sums. */
    private final Set<List<Integer>> seen = new HashSet<>();

    private final Map<Integer, Double> totals = new HashMap<>();
    private int depth = Integer.MAX_VALUE;
    private double stride = LONGEST_STRIDE;

    /** The seconds are those of the first round, which preprocessing should suit. */
    CubeRuns(
            Subject<Double> subject,
            Sum sum,
            BestKnown known,
            double seconds,
            RoundClock clock,
            SplittableRandom random) {
        this.known = known;
        this.clock = clock;
        this.random = random;
        targets = sum.detail() == Sum.Detail.MARGINALS ? subject.variables() : new int[0];
        conditioning = subject.conditioning(sum.detail() != Sum.Detail.NONE, seconds);
        cubes = conditioning.cubes(clock::check);
    }

    /** Sums cubes until a time, and at least one. */
    void run(double end, double goal) {
        if (!cubes.restart()) {
            known.offerTotal(Double.NEGATIVE_INFINITY);
            return;
        }
        double each = Math.max(SAMPLE_SECONDS, (end - clock.seconds()) / RUNS);
        var series = new Replicates(1);
        double[][] mean = new double[0][];
        double weight = Double.NEGATIVE_INFINITY;
        do {
            Probe probe = next(each);
            Conditioning.Part<Double> part = probe.part;
            double estimate = probe.estimate;
            if (targets.length > 0 && estimate > Double.NEGATIVE_INFINITY) {
                weight = Logarithms.log10Sum(weight, estimate);
                mean = mix(mean, marginals(part), Math.pow(10, estimate - weight));
            }
            List<Integer> choices = probe.choices;
            if (choices.isEmpty()) {
                known.offerTotal(part.log10());
                known.offerPart(part.log10(), mean.length == 0 ? mean : marginals(part));
                return;
            } else if (part.log10() > Double.NEGATIVE_INFINITY && seen.add(choices)) {
                known.offerBounds(
                        totals.merge(choices.size(), part.log10(), Logarithms::log10Sum), Double.POSITIVE_INFINITY);
            }
            if (known.offerRun(series, estimate)) {
                known.offerMarginals(mean);
            }
        } while (known.gap() > goal && clock.seconds() < end);
    }

    /** The sum of a new cube, which grows until that sum takes no longer than this. The depth follows. */
    private Probe next(double seconds) {
        boolean first = depth == Integer.MAX_VALUE;
        cubes.restart();
        cubes.extend(depth, random);
        Optional<Probe> probe = sum(seconds);
        for (int misses = 0; probe.isEmpty(); ) {
            cubes.extend(depth + (int) Math.ceil(stride * (depth + 1) * ++misses), random);
            probe = sum(seconds);
        }
        // The first cube is full. Its beginnings cost the solver nothing, and show which depth suits.
        while (first && depth < probe.get().choices.size()) {
            cubes.retreat(depth);
            Optional<Probe> shorter = sum(seconds);
            first = shorter.isPresent();
            depth = first ? depth : probe.get().choices.size();
            probe = first ? shorter : probe;
        }
        return probe.get();
    }

    private Optional<Probe> sum(double seconds) {
        Optional<Conditioning.Part<Double>> part = conditioning.part(cubes, seconds);
        double used = part.map(Conditioning.Part::seconds).orElse(seconds) / seconds;
        stride = Math.max(SHORTEST_STRIDE, Math.min(LONGEST_STRIDE, part.isEmpty() ? stride / 3 : stride * 1.2));
        depth = (int) (cubes.choices().size() * (used > QUICK ? 1 : 1 - stride));
        return part.map(own -> new Probe(own, cubes.choices(), own.log10() - cubes.log10Chance()));
    }

    private double[][] marginals(Conditioning.Part<Double> part) {
        Beliefs<Double> beliefs = part.circuit().orElseThrow().answer(List.of(), targets);
        double[][] marginals = new double[targets.length][];
        for (int variable : targets) {
            marginals[variable] = new double[beliefs.marginal(variable).length()];
            ScaledCells.of(beliefs.marginal(variable)).normalise(marginals[variable], 0);
        }
        return marginals;
    }

    /** Moves some marginals towards the old ones, which keep all but a share. */
    private static double[][] mix(double[][] old, double[][] fresh, double share) {
        for (int v = 0; v < old.length; v++) {
            double[] before = old[v];
            double[] after = fresh[v];
            Arrays.setAll(after, state -> before[state] + share * (after[state] - before[state]));
        }
        return fresh;
    }

    /** An endless stream of one draw from each cube, which takes the cube's estimate as its weight. */
    Stream<Draw> draws() {
        return Stream.iterate(draw(), previous -> draw());
    }

    private Draw draw() {
        Probe probe = next(SAMPLE_SECONDS);
        return new Draw(probe.part.circuit().orElseThrow().draw(random), probe.estimate);
    }
}
