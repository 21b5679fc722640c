package org.cbi.benchmarks.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Inference;
import org.cbi.core.Settings;
import org.cbi.core.Variables;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Milliseconds a case on any network and case file: {@code -p model=FILE -p cases=FILE}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(
        value = 1,
        jvmArgsPrepend = {"-Xmx2g", "--add-modules=jdk.incubator.vector"})
@SuppressWarnings("NullAway.Init") // JMH calls the setup
public class CasesBenchmark {
    /** Makes JMH report the time of one case, while each call passes over the whole file. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Count {
        public long perCase;

        @Setup(Level.Iteration)
        public void reset() {
            perCase = 0;
        }
    }

    @Param("")
    public String model;

    @Param("")
    public String cases;

    private Inference alone;
    private Inference shared;
    private List<Evidence> rows;
    private List<Evidence> batch;
    private List<Evidence> edits;
    private List<String> names;
    private int[] states;
    private double[] marginals;
    private double[] log10Probabilities;

    @Setup
    public void compile() {
        Workload workload = Workload.read(model, cases);
        shared = Inference.compile(workload.network());
        alone = shared.with(Settings.defaults().withThreads(1));
        rows = workload.cases();
        names = workload.network().variables().names();
        int copies = (int) Math.max(
                1, Math.min(100, 0.5 / shared.given(rows.get(0)).cost().seconds() / rows.size()));
        batch = Collections.nCopies(copies, rows).stream().flatMap(List::stream).toList();
        Variables variables = workload.network().variables();
        states = batch.stream()
                .flatMapToInt(row -> Arrays.stream(Workload.states(variables, row)))
                .toArray();
        marginals = new double[batch.size() * Arrays.stream(variables.sizes()).sum()];
        log10Probabilities = new double[batch.size()];
        edits = new ArrayList<>();
        for (Evidence row : rows.subList(0, Math.min(10, rows.size()))) {
            for (int i = 0; i < 5; i++) {
                edits.add(row);
                edits.add(row.without(
                        row.findings().get(i % row.findings().size()).variable()));
            }
        }
    }

    /** One case at a time, on one thread, reading every marginal. */
    @Benchmark
    public double allMarginals(Count count) {
        return pass(rows, count, i -> Workload.read(alone.given(rows.get(i)).marginals()));
    }

    /** The same on all cores. A small network's file is repeated, to make a batch worth sharing. */
    @Benchmark
    public List<Double> batch(Count count) {
        count.perCase += batch.size();
        return shared.batch(batch, posterior -> Workload.read(posterior.marginals()));
    }

    /** The same batch, in and out of arrays. */
    @Benchmark
    public double arrays(Count count) {
        count.perCase += batch.size();
        shared.batch(states, names, marginals, log10Probabilities);
        return marginals[0];
    }

    /** A new case each time, of which one variable is asked. */
    @Benchmark
    public double oneMarginal(Count count) {
        return pass(rows, count, i -> probability(rows.get(i), 31 * i));
    }

    /** Every marginal, where nine cases in ten differ from the one before in a single observation. */
    @Benchmark
    public double oneChangeAllMarginals(Count count) {
        return pass(edits, count, i -> Workload.read(alone.given(edits.get(i)).marginals()));
    }

    /** The same cases, watching one variable. */
    @Benchmark
    public double oneChangeOneMarginal(Count count) {
        return pass(edits, count, i -> probability(edits.get(i), 31 * (i / 10)));
    }

    private double probability(Evidence evidence, int variable) {
        return alone.given(evidence)
                .marginal(names.get(variable % names.size()))
                .probability(0);
    }

    private static double pass(List<Evidence> all, Count count, IntToDoubleFunction answer) {
        double sum = 0;
        for (int i = 0; i < all.size(); i++) {
            sum += answer.applyAsDouble(i);
        }
        count.perCase += all.size();
        return sum;
    }
}
