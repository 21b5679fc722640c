package org.cbi.datasets.internal.answers;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cbi.datasets.internal.text.RowText;

/** Turns answers into the lines of a CSV table of predictions, without their line ends. */
public final class PredictionLines {
    private final Predictor predictor;

    /** Each state of each target as a cell, with the comma before it. */
    private final byte[][][] states;

    /** The lines of this predictor's answers. */
    public PredictionLines(Predictor predictor) {
        this.predictor = predictor;
        states = predictor.targets().stream()
                .map(target -> target.states().stream()
                        .map(state -> Utf8Text.encode("," + CsvText.cell(state)))
                        .toArray(byte[][]::new))
                .toArray(byte[][][]::new);
    }

    /** The input's columns, followed by {@link Predictor#columns}. */
    public String header(List<String> input) {
        return Stream.concat(input.stream(), predictor.columns(input).stream().map(Predictor.Column::name))
                .map(CsvText::cell)
                .collect(Collectors.joining(","));
    }

    /** Appends a row's own cells and its new ones. */
    public void append(RowText cells, Answer answer, Utf8Text line) {
        CsvText.append(cells, line);
        predictor.write(answer, new Predictor.Sink() {
            @Override
            public void number(double number) {
                line.append(',').appendExactly(number);
            }

            @Override
            public void probabilities(double[] values, int from, int to) {
                line.appendRounded(values, from, to);
            }

            @Override
            public void state(int target, int state) {
                line.append(states[target][state]);
            }

            @Override
            public void text(String text) {
                line.append(',').append(CsvText.cell(text));
            }

            @Override
            public void empty() {
                line.append(',');
            }
        });
    }
}
