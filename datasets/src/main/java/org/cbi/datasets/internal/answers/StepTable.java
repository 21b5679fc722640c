package org.cbi.datasets.internal.answers;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cbi.bayesnet.Marginal;
import org.cbi.core.Variable;
import org.cbi.datasets.cases.TimeSeries;

/** Writes the answers about a dynamic network as CSV: for each step its number, its answers, and its row's other cells. */
public final class StepTable {
    private final Writer out;
    private final Utf8Text line = new Utf8Text();

    private StepTable(List<String> answers, List<String> others, Writer out) throws IOException {
        this.out = out;
        List<String> header = new ArrayList<>(List.of("step"));
        header.addAll(answers);
        header.addAll(distinct(others, header));
        out.write(CsvText.row(header));
    }

    /** Writes the header of a table with a column for each state of these variables, and then the other columns. */
    public static StepTable ofPosteriors(List<Variable> variables, List<String> others, Writer out) throws IOException {
        List<String> answers = new ArrayList<>();
        variables.forEach(variable -> variable.states().forEach(state -> answers.add(variable + "=" + state)));
        return new StepTable(answers, others, out);
    }

    /** Writes the header of a table with a column for each of these variables, and then the other columns. */
    public static StepTable ofStates(List<String> variables, List<String> others, Writer out) throws IOException {
        return new StepTable(variables, others, out);
    }

    /** The names, with a number after each that is taken, in any letter case. */
    public static List<String> distinct(List<String> names, List<String> before) {
        Set<String> taken = new HashSet<>();
        before.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
        return names.stream()
                .map(name -> Predictor.numbered(name, free -> taken.add(free.toLowerCase(Locale.ROOT))))
                .toList();
    }

    /** Writes a step's posteriors, of the variables of the header and in their order. */
    public void addPosteriors(TimeSeries.Step step, List<Marginal> marginals) throws IOException {
        line.append(Long.toString(step.number()));
        for (Marginal marginal : marginals) {
            double[] probabilities = new double[marginal.variable().size()];
            Arrays.setAll(probabilities, marginal::probability);
            line.appendRounded(probabilities, 0, probabilities.length);
        }
        end(step);
    }

    /** Writes a step's states, of the variables of the header and in their order. */
    public void addStates(TimeSeries.Step step, List<String> states) throws IOException {
        line.append(Long.toString(step.number()));
        states.forEach(state -> line.append(',').append(CsvText.cell(state)));
        end(step);
    }

    private void end(TimeSeries.Step step) throws IOException {
        for (String cell : step.otherCells()) {
            line.append(',').append(CsvText.cell(cell));
        }
        out.write(line.append('\n').toString());
        line.setLength(0);
    }
}
