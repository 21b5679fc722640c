package org.cbi.bayesnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cbi.core.Engine;
import org.cbi.core.InvalidInputException;
import org.cbi.core.LimitException;
import org.cbi.core.Problem;
import org.cbi.core.Settings;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.semiring.Semirings;
import org.cbi.core.testing.Algebra;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.junit.jupiter.api.Test;

class BatchTest {
    @Property(tries = 80, seed = "1")
    void eachCaseOfAListHasTheAnswerOfEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomNetworks.any(random);
        List<Evidence> cases = Stream.generate(() -> RandomNetworks.evidence(random, network))
                .limit(8 + random.nextInt(12))
                .toList();
        List<String> query = Algebra.subset(random, network.variables().names(), 2);
        List<double[]> rows = Inference.compile(network).batch(cases, posterior -> rowIfPossible(posterior, query));
        for (int i = 0; i < cases.size(); i++) {
            assertThat(rows.get(i)).containsExactly(enumerated(network, cases.get(i), query), within(1e-11));
        }
    }

    @Property(tries = 80, seed = "2")
    void eachRowOfTheArraysHasTheAnswerOfEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomNetworks.any(random);
        int[][] cases = Stream.generate(() -> network.variables().stream()
                        .mapToInt(v -> random.nextInt(3) == 0 ? random.nextInt(v.size()) : -1)
                        .toArray())
                .limit(random.nextInt(20))
                .toArray(int[][]::new);
        List<String> query = Algebra.subset(random, network.variables().names(), 2);
        double[][] rows =
                rows(random.nextInt(4) > 0 ? Inference.compile(network) : Inference.of(network), cases, query);
        for (int i = 0; i < cases.length; i++) {
            double[] truth = enumerated(network, evidence(network, cases[i]), query);
            if (truth.length == 0) {
                assertThat(rows[i][0]).isEqualTo(Double.NEGATIVE_INFINITY);
                assertThat(Arrays.stream(rows[i]).skip(1)).allMatch(p -> p.isNaN());
            } else {
                assertThat(rows[i]).containsExactly(truth, within(1e-11));
            }
        }
    }

    @Test
    void anInterruptionStopsABatchBeforeItsNextPiece() {
        List<Integer> answered = new ArrayList<>();
        var batch = new Batch(1000, false) {
            @Override
            IntPredicate observed(int row) {
                return variable -> false;
            }

            @Override
            void answer(Inference inference, FlatTree flat, int[] rows) {
                answer(inference, rows[0]);
            }

            @Override
            void answer(Inference inference, int row) {
                answered.add(row);
                Thread.currentThread().interrupt();
            }
        };
        Inference inference = Inference.of(RandomNetworks.any(new Random(1)))
                .with(Settings.defaults().withThreads(1));
        try {
            assertThatThrownBy(() -> batch.run(inference, null)).isInstanceOf(LimitException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(answered).containsExactly(0);
    }

    /** Too large to be flattened for one case. Cases that observe little go in lanes, and those between them do not. */
    @Test
    void aLargerNetworkGivesEachCaseItsOwnAnswerByEitherWay() {
        Random random = new Random(3);
        Network network = MarkovNetwork.of("grid", Algebra.SUM_PRODUCT.grid(random, 11, 11, 0));
        Inference inference =
                Inference.of(network).with(Settings.defaults().withThreads(2)).compile();
        assertThat(inference.usesLanes(20)).isFalse();
        assertThat(inference.usesLanes(1_000_000)).isTrue();
        int[][] cases = new int[20][];
        Arrays.setAll(
                cases,
                i -> random.ints(121, 0, 2)
                        .map(state -> random.nextInt(100) < (i % 3 == 0 ? 80 : 2) ? state : -1)
                        .toArray());
        List<String> all = network.variables().names();
        double[][] rows = rows(inference, cases, all);
        List<Evidence> list = new ArrayList<>();
        for (int i = 0; i < cases.length; i++) {
            Evidence evidence = evidence(network, cases[i]);
            assertThat(rows[i]).containsExactly(row(inference.given(evidence).marginals()), within(1e-11));
            list.add(evidence.withLikelihood(all.get(i), 1e-200, i * 1e-200)
                    .withLikelihood(all.get(i), 1, i % 4 == 1 ? 0 : 1));
        }

        // Earlier batches count towards flattening, whatever they ask.
        inference.batch(Collections.nCopies(10_000, Evidence.none()), Posterior::evidence);
        list.set(4, Evidence.of(all.get(0), "0").and(all.get(0), "1"));
        List<double[]> listed = inference.batch(list, posterior -> rowIfPossible(posterior, all.subList(3, 9)));
        for (int i = 0; i < cases.length; i++) {
            assertThat(listed.get(i))
                    .containsExactly(rowIfPossible(inference.given(list.get(i)), all.subList(3, 9)), within(1e-11));
        }
        assertThat(listed.get(4)).isEmpty();
    }

    /** Each observed 1 multiplies the weight by about 10^−3, and each unobserved variable by about 10^2. */
    @Test
    void eachLaneKeepsItsOwnScale() {
        int length = 400;
        List<Variable> x = IntStream.range(0, length)
                .mapToObj(i -> Variable.numbered("x" + i, 101))
                .toList();
        List<Table<Double>> tables = x.stream()
                .map(v -> Table.tabulate(Semirings.sumProduct(), List.of(v), s -> s[0] == 1 ? 1e-3 : 1.0))
                .toList();
        Inference inference = Inference.compile(MarkovNetwork.of("far", Problem.of(Semirings.sumProduct(), x, tables)));
        int[][] cases = new int[9][length];
        for (int i = 0; i < cases.length; i++) {
            Arrays.fill(cases[i], 0, 50 * i, 1);
            Arrays.fill(cases[i], 50 * i, length, -1);
        }
        assertThat(inference.usesLanes(cases.length)).isTrue();
        double[][] rows = rows(inference, cases, List.of("x399"));
        for (int i = 0; i < cases.length; i++) {
            assertThat(rows[i][0]).isCloseTo(-150 * i + (length - 50 * i) * Math.log10(100.001), within(1e-9));
            assertThat(rows[i][2]).isCloseTo(i == 8 ? 1 : 1e-3 / 100.001, withinPercentage(1e-10));
        }
    }

    /** Witnesses pull a cause each way by 10^−100. Five on one side put its states further apart than doubles hold. */
    @Test
    void aCaseBeyondTheRangeOfDoublesIsRightAndHarmsNoOther() {
        var builder = BayesianNetwork.builder("witnesses").variable("cause", "0", "1");
        builder.table("cause", List.of(), 0.25, 0.75);
        for (int i = 0; i < 10; i++) {
            builder.variable("w" + i, "0", "1").table("w" + i, List.of("cause"), 1, 1e-100, 1e-100, 1);
        }
        Network network = builder.build();
        List<int[]> cases = new ArrayList<>();
        for (int seen = 0; seen < 1 << 10; seen += 11) {
            int bits = seen;
            cases.add(network.variables().stream()
                    .mapToInt(v ->
                            v.name().equals("cause") ? -1 : bits >> (v.name().charAt(1) - '0') & 1)
                    .toArray());
        }
        double[][] rows = rows(Inference.compile(network), cases.toArray(int[][]::new), List.of("cause"));
        for (int i = 0; i < rows.length; i++) {
            int ones = Integer.bitCount(11 * i);
            double odds = 3 * Math.pow(10, Math.min(200, 100 * (2 * ones - 10)));
            assertThat(rows[i][2]).isCloseTo(odds / (1 + odds), withinPercentage(1e-8));
            assertThat(rows[i][0])
                    .isCloseTo(
                            ones == 5
                                    ? -500
                                    : ones < 5 ? -100 * ones + Math.log10(0.25) : -100 * (10 - ones) + Math.log10(0.75),
                            within(1e-9));
        }
    }

    @Test
    void aLikelihoodOfAnySizeKeepsItsRatios() {
        Inference inference = Inference.compile(coin());
        for (double[] weights : new double[][] {{1e300, 3e300}, {1e-300, 3e-300}, {1e-200, 1e100}, {1e-320, 1}}) {
            Marginals marginals = inference
                    .given(Evidence.none().withLikelihood("coin", weights))
                    .marginals();
            double sum = weights[0] + weights[1];
            assertThat(marginals.get(0).probability(0)).isCloseTo(weights[0] / sum, withinPercentage(0.1));
            assertThat(marginals.log10Probability()).isCloseTo(Math.log10(sum / 2), within(1e-10));
        }
    }

    @Test
    void lanesAreLeftOutWhereTheUserChoseOtherwise() {
        Inference compiled = Inference.compile(coin());
        assertThat(compiled.usesLanes(100)).isTrue();
        assertThat(List.of(
                        Inference.of(coin()),
                        compiled.with(Engine.CONDITIONING),
                        compiled.with(Approximation.epsilon(0.1)),
                        compiled.with(Settings.defaults().withMemoryLimit(64)),
                        compiled.with(Settings.defaults().withTimeLimit(Duration.ofNanos(1)))))
                .noneMatch(inference -> inference.usesLanes(100));
    }

    @Test
    void badArraysAreRefusedByName() {
        Inference inference = Inference.compile(coin());
        List<String> coin = List.of("coin");
        assertThatThrownBy(() -> inference.batch(new int[3], coin, new double[4], new double[2]))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("states has 3 entries, but needs 2");
        assertThatThrownBy(() -> inference.batch(new int[2], coin, new double[2], new double[2]))
                .hasMessageContaining("marginals has 2 entries, but needs 4");
        assertThatThrownBy(() -> inference.batch(new int[] {0, 2}, coin, new double[4], new double[2]))
                .hasMessageContaining("index 1 gives 'coin' the state 2");
        assertThatThrownBy(() -> inference
                        .with(Approximation.epsilon(0.1))
                        .batch(new int[1], coin, new double[2], new double[1]))
                .hasMessageContaining("list of evidence");
    }

    private static Network coin() {
        return BayesianNetwork.builder("coin")
                .variable("coin", "heads", "tails")
                .table("coin", List.of(), 0.5, 0.5)
                .build();
    }

    /** For each case, the logarithm of its probability and then its marginals. */
    private static double[][] rows(Inference inference, int[][] cases, List<String> query) {
        int width = inference.network().variables().select(query).stream()
                .mapToInt(Variable::size)
                .sum();
        double[] marginals = new double[cases.length * width];
        double[] log10 = new double[cases.length];
        inference.batch(Arrays.stream(cases).flatMapToInt(Arrays::stream).toArray(), query, marginals, log10);
        double[][] rows = new double[cases.length][1 + width];
        for (int i = 0; i < cases.length; i++) {
            rows[i][0] = log10[i];
            System.arraycopy(marginals, i * width, rows[i], 1, width);
        }
        return rows;
    }

    private static double[] rowIfPossible(Posterior posterior, List<String> query) {
        try {
            posterior.log10Probability();
            return row(posterior.marginals(query));
        } catch (ImpossibleEvidenceException e) {
            return new double[0];
        }
    }

    private static double[] row(Marginals marginals) {
        return Stream.concat(
                        Stream.of(marginals.log10Probability()),
                        marginals.stream().flatMap(marginal -> marginal.asMap().values().stream()))
                .mapToDouble(value -> value)
                .toArray();
    }

    /** The same row by enumeration; empty if the evidence is impossible. */
    private static double[] enumerated(Network network, Evidence evidence, List<String> query) {
        Table<Double> joint = RandomNetworks.weights(network, evidence, query);
        double total = joint.marginal(List.of()).entry(0);
        List<Double> row = new ArrayList<>(List.of(Math.log10(total)));
        for (String variable : query) {
            Table<Double> weights = joint.marginal(List.of(variable));
            IntStream.range(0, weights.size()).forEach(state -> row.add(weights.entry(state) / total));
        }
        return row.stream().filter(any -> total > 0).mapToDouble(value -> value).toArray();
    }

    private static Evidence evidence(Network network, int[] states) {
        Evidence evidence = Evidence.none();
        for (int v = 0; v < states.length; v++) {
            Variable variable = network.variables().get(v);
            evidence = states[v] < 0
                    ? evidence
                    : evidence.and(variable.name(), variable.states().get(states[v]));
        }
        return evidence;
    }
}
