package org.cbi.routing.internal.anytime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cbi.core.Confidence;
import org.cbi.core.Constraint;
import org.cbi.core.Improvement;
import org.cbi.core.LimitException;
import org.cbi.core.Problem;
import org.cbi.core.Progress;
import org.cbi.core.Settings;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.semiring.Semirings;
import org.cbi.core.testing.Algebra;
import org.cbi.routing.internal.Subject;
import org.junit.jupiter.api.Test;

/** Tiny models under a tiny memory limit, so that buckets are cut and beams are full. */
class SumRefinementTest {
    private static final double ROUNDING = 1e-11;

    /** Each step takes a millisecond, and one of them ends the work. */
    private static final class Steps implements RoundClock {
        private final AtomicLong steps = new AtomicLong();
        private final long last;

        Steps(long last) {
            this.last = last;
        }

        @Override
        public double seconds() {
            return (double) steps.get() / 1000;
        }

        @Override
        public void check() {
            if (steps.incrementAndGet() > last) {
                throw new LimitException("Stopped.");
            }
        }
    }

    /** By enumeration, the total and the marginals of a projection on the first few variables. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Truth(double log10, double[][] marginals) {
        static Truth of(Problem<Double> problem, int shown) {
            FactorGraph<Double> graph = FactorGraph.of(problem);
            int[] sizes = graph.sizes();
            int[] all = IntStream.range(0, sizes.length).toArray();
            double[] weights = new double[(int) Factor.entries(Arrays.copyOf(all, shown), sizes)];
            int entries = (int) Factor.entries(all, sizes);
            int[] states = new int[sizes.length];
            for (int entry = 0; entry < entries; entry++) {
                Factor.decode(entry, all, sizes, states);
                double weight = 1;
                for (Factor<Double> factor : graph.factors()) {
                    weight *= factor.cells().get(Factor.index(factor.variables(), sizes, states));
                }
                int projected = entry / (entries / weights.length);
                weights[projected] = Math.max(weights[projected], weight);
            }
            double total = Arrays.stream(weights).sum();
            double[][] marginals = new double[shown][];
            Arrays.setAll(marginals, v -> new double[sizes[v]]);
            for (int entry = 0; entry < weights.length; entry++) {
                Factor.decode(entry, Arrays.copyOf(all, shown), sizes, states);
                for (int v = 0; v < shown; v++) {
                    marginals[v][states[v]] += weights[entry] / total;
                }
            }
            return new Truth(Math.log10(total), marginals);
        }
    }

    /** Many tables on eight variables, whose entries span so many powers of ten. With no span they are 0 or 1. */
    private static Problem<Double> dense(Random random, double zeros, double span) {
        List<Variable> variables = IntStream.range(0, 8)
                .mapToObj(v -> Variable.numbered("x" + v, v % 4 == 0 ? 3 : 2))
                .toList();
        List<Constraint<Double>> tables = new ArrayList<>();
        for (int count = 0; count < 30; count++) {
            List<Variable> scope = Algebra.subset(random, variables, 3);
            tables.add(Table.tabulate(
                    Semirings.sumProduct(),
                    scope,
                    states -> scope.size() > 1 && random.nextDouble() < zeros
                            ? 0
                            : Math.pow(10, span * (random.nextDouble() - 0.5))));
        }
        return Problem.of(Semirings.sumProduct(), variables, tables);
    }

    private static Subject<Double> subject(Problem<Double> problem, int shown, Settings settings) {
        var hidden = new BitSet();
        hidden.set(shown, problem.variables().size());
        return new Subject<>(problem, problem.domains(), settings, Deadline.NONE).hiding(hidden);
    }

    private static Settings tight(long seed, long bytes) {
        return Settings.defaults().withThreads(1).withSeed(seed).withMemoryLimit(bytes);
    }

    private static SumRefinement refinement(Subject<Double> subject, Sum.Detail detail, long steps) {
        return new SumRefinement(subject, new Sum(detail, Double.POSITIVE_INFINITY, 0), new Steps(steps));
    }

    @Property(tries = 150, seed = "1")
    void everyBoundHoldsWhereverTheWorkStops(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(6);
        Problem<Double> problem = kind == 0
                ? Algebra.SUM_PRODUCT.problem(random)
                : dense(random, random.nextInt(4) * 0.06, kind == 1 ? 0 : Math.pow(3, random.nextInt(4)) / 2);
        int shown = kind == 1 ? 1 + random.nextInt(8) : problem.variables().size();
        Truth truth = Truth.of(problem, shown);
        List<Improvement> heard = new ArrayList<>();
        Settings settings = tight(seed, shown < 8 && kind == 1 ? 1 << 20 : 100 + random.nextInt(3000))
                .withThreads(random.nextInt(10) == 0 ? 2 : 1)
                .withProgress(new Progress() {
                    @Override
                    public void report(String task, double fraction) {}

                    @Override
                    public void improved(Improvement improvement) {
                        heard.add(improvement);
                    }
                });
        Subject<Double> subject = subject(problem, shown, settings);
        if (subject.tables().isEmpty()) {
            return;
        }
        SumRefinement refinement = refinement(subject, Sum.Detail.values()[random.nextInt(2)], random.nextInt(4000));
        try {
            refinement.improve(3);
        } catch (LimitException stopped) {
            assertThat(stopped).hasMessage("Stopped.");
        }
        for (int i = 0; i < heard.size(); i++) {
            Improvement before = heard.get(Math.max(0, i - 1));
            assertThat(heard.get(i).lower()).isBetween(before.lower() - ROUNDING, truth.log10);
            assertThat(heard.get(i).upper()).isBetween(truth.log10, before.upper() + ROUNDING);
        }
        if (refinement.hasAnswer()) {
            assertHolds(refinement.estimate(), truth);
        }
    }

    private static void assertHolds(Estimate estimate, Truth truth) {
        assertThat(truth.log10).isBetween(estimate.lower(), estimate.upper());
        assertThat(estimate.value()).isBetween(estimate.lower(), estimate.upper());
        if (estimate.exact()) {
            assertThat(estimate.value()).isBetween(truth.log10 - ROUNDING, truth.log10 + ROUNDING);
        }
        for (int v = 0; v < estimate.marginals().length && truth.log10 > Double.NEGATIVE_INFINITY; v++) {
            assertThat(Arrays.stream(estimate.marginals()[v]).sum()).isCloseTo(1, within(1e-9));
            for (int state = 0; state < truth.marginals[v].length; state++) {
                double floor = estimate.floors()[v][state];
                assertThat(List.of(truth.marginals[v][state], estimate.marginals()[v][state]))
                        .allMatch(p -> p >= floor - ROUNDING && p <= floor + estimate.width() + ROUNDING);
            }
        }
    }

    @Test
    void confidenceIntervalsCoverTheTruthAndSaySomething() {
        int covered = 0;
        int narrow = 0;
        int trials = 0;
        for (int seed = 0; trials < 100; seed++) {
            Problem<Double> problem = dense(new Random(seed / 10), seed / 10 % 2 * 0.04, 1);
            double truth = Truth.of(problem, 8).log10;
            SumRefinement refinement = refinement(subject(problem, 8, tight(seed, 500)), Sum.Detail.NONE, 1 << 30);
            refinement.round(1);
            Estimate estimate = refinement.estimate();
            Optional<Confidence> range = estimate.confidence();
            if (range.isPresent()) {
                trials++;
                covered += range.get().low() <= truth && truth <= range.get().high() ? 1 : 0;
                narrow += range.get().high() - range.get().low() < (estimate.upper() - estimate.lower()) / 2 ? 1 : 0;
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo(92);
        assertThat(narrow).isGreaterThanOrEqualTo(80);
    }

    @Test
    void estimatedMarginalsAndWeightedSamplesNearTheTruth() {
        Problem<Double> problem = dense(new Random(3), 0.04, 1);
        Truth truth = Truth.of(problem, 8);
        SumRefinement marginals = refinement(subject(problem, 8, tight(0, 600)), Sum.Detail.MARGINALS, 1 << 30);
        marginals.improve(20);
        Estimate estimate = marginals.estimate();
        assertThat(estimate.exact()).isFalse();
        for (int v = 0; v < 8; v++) {
            assertThat(estimate.marginals()[v]).containsExactly(truth.marginals[v], within(0.04));
        }
        assertSamplesNear(subject(problem, 8, tight(0, 500)), truth, 4000);
    }

    @Test
    void cubesSampleAProjection() {
        Problem<Double> problem = dense(new Random(2), 0.1, 0);
        assertSamplesNear(subject(problem, 5, tight(0, 1 << 22)), Truth.of(problem, 5), 1500);
    }

    private static void assertSamplesNear(Subject<Double> subject, Truth truth, int count) {
        SumRefinement refinement = refinement(subject, Sum.Detail.SAMPLES, 1 << 30);
        refinement.improve(1);
        List<Draw> draws = refinement.draws().orElseThrow().limit(count).toList();
        double total = draws.stream()
                .mapToDouble(draw -> Math.pow(10, draw.log10Weight()))
                .sum();
        assertThat(total / count).isBetween(0.7, 1.4);
        for (int v = 0; v < truth.marginals.length; v++) {
            double[] shares = new double[truth.marginals[v].length];
            for (Draw draw : draws) {
                shares[draw.states()[v]] += Math.pow(10, draw.log10Weight()) / total;
            }
            assertThat(shares).containsExactly(truth.marginals[v], within(0.05));
        }
    }

    @Test
    void anErrorEndsTheWorkEarly() {
        Subject<Double> subject = subject(dense(new Random(1), 0, 5), 8, tight(0, 1000));
        var clock = new Steps(1 << 30);
        var refinement = new SumRefinement(subject, new Sum(Sum.Detail.NONE, Double.POSITIVE_INFINITY, 0.5), clock);
        refinement.improve(1000);
        assertThat(refinement.estimate().upper() - refinement.estimate().lower())
                .isLessThan(Math.log10(2));
        assertThat(clock.seconds()).isLessThan(100);
    }
}
