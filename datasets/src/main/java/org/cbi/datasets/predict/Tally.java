package org.cbi.datasets.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.answers.Answer;
import org.cbi.datasets.predict.Score.Remark;

/** The running sums behind a {@link Score}. */
final class Tally {
    private static final int BINS = 10;
    private static final int MOST_LINES = 10;

    private final Variable variable;
    private final long[][] confusion;
    private final long[][] binCases;
    private final long[][] binLabels;
    private final double[][] binPosteriors;
    private final Map<Remark, Score.Rows> remarks = new EnumMap<>(Remark.class);
    private long cases;
    private long finiteCases;
    private double finiteLoss;
    private double squaredErrors;

    Tally(Variable variable) {
        this.variable = variable;
        confusion = new long[variable.size()][variable.size()];
        binCases = new long[variable.size()][BINS];
        binLabels = new long[variable.size()][BINS];
        binPosteriors = new double[variable.size()][BINS];
    }

    /**
     * Scores a row, among whose posteriors this variable's start at {@code first}. Its loss is −ln p(label), which is passed in
     * because that probability may be too small for a double.
     */
    void add(int line, int label, Answer.Posteriors posteriors, int first, double loss) {
        cases++;
        confusion[label][posteriors.likeliest(first, variable.size())]++;
        if (Double.isInfinite(loss)) {
            remark(
                    Remark.ZERO_PROBABILITY,
                    line,
                    () -> variable + "=" + variable.states().get(label));
        } else {
            finiteCases++;
            finiteLoss += loss;
        }
        for (int state = 0; state < variable.size(); state++) {
            double probability = posteriors.probability(first + state);
            int truth = state == label ? 1 : 0;
            squaredErrors += (probability - truth) * (probability - truth);
            int bin = Math.min(BINS - 1, (int) (BINS * probability));
            binCases[state][bin]++;
            binLabels[state][bin] += truth;
            binPosteriors[state][bin] += probability;
        }
    }

    /** Counts a row. Only the first reason of its kind is sought. */
    void remark(Remark remark, int line, Supplier<String> reason) {
        Score.Rows before = remarks.computeIfAbsent(remark, first -> new Score.Rows(0, List.of(), reason.get()));
        List<Integer> lines = new ArrayList<>(before.lines());
        if (lines.size() < MOST_LINES) {
            lines.add(line);
        }
        remarks.put(remark, new Score.Rows(before.count() + 1, List.copyOf(lines), before.reason()));
    }

    Score score() {
        long right = IntStream.range(0, variable.size())
                .mapToLong(s -> confusion[s][s])
                .sum();
        double finiteLogLoss = finiteLoss / (double) finiteCases;
        return new Score(
                cases,
                (double) right / (double) cases,
                finiteCases < cases ? Double.POSITIVE_INFINITY : finiteLogLoss,
                finiteLogLoss,
                squaredErrors / (double) cases,
                byState(label -> byState(likeliest -> confusion[label][likeliest])),
                byState(this::bins),
                Collections.unmodifiableMap(remarks));
    }

    private List<Score.Bin> bins(int state) {
        return IntStream.range(0, BINS)
                .filter(bin -> binCases[state][bin] > 0)
                .mapToObj(bin -> new Score.Bin(
                        binCases[state][bin],
                        binPosteriors[state][bin] / (double) binCases[state][bin],
                        (double) binLabels[state][bin] / (double) binCases[state][bin]))
                .toList();
    }

    private <T> Map<String, T> byState(IntFunction<T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        for (int state = 0; state < variable.size(); state++) {
            values.put(variable.states().get(state), value.apply(state));
        }
        return Collections.unmodifiableMap(values);
    }
}
