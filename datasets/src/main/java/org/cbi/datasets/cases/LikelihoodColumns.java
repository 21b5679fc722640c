package org.cbi.datasets.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.bayesnet.Evidence;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.evidence.EvidenceText;
import org.cbi.datasets.internal.evidence.StateWords;
import org.cbi.datasets.internal.text.Tokens;

/** The columns {@code VAR~STATE} of one variable, which hold the likelihood of each of its states. */
final class LikelihoodColumns {
    static final char MARK = '~';

    private final Variable variable;
    private final int[] columns;

    LikelihoodColumns(Variable variable) {
        this.variable = variable;
        columns = new int[variable.size()];
        Arrays.fill(columns, -1);
    }

    void add(int state, int column) {
        if (columns[state] >= 0) {
            throw new InvalidInputException("Two columns are '" + name(state) + "'. Rename or remove one.");
        }
        columns[state] = column;
    }

    /** No weight would be a safe guess for a state that has no column. */
    void requireAll() {
        for (int state = 0; state < columns.length; state++) {
            if (columns[state] < 0) {
                throw new InvalidInputException("The likelihood of '" + variable
                        + "' needs a column for each state. Add '" + name(state) + "'.");
            }
        }
    }

    /** Whether all the weights in a row are missing. */
    boolean isMissing(List<String> cells) {
        return Arrays.stream(columns).allMatch(column -> StateWords.isMissing(cells.get(column)));
    }

    /** Adds the likelihood in a row, unless it is missing. */
    void observe(List<String> cells, List<Evidence.Finding> findings) {
        if (isMissing(cells)) {
            return;
        }
        List<Double> weights = new ArrayList<>();
        for (int state = 0; state < columns.length; state++) {
            String cell = cells.get(columns[state]);
            try {
                weights.add(EvidenceText.weight(Double.isNaN(StateWords.number(cell)) ? "" : cell.replace(',', '.')));
            } catch (NumberFormatException e) {
                throw new InvalidInputException(
                        "'" + name(state) + "' needs a number, not " + Tokens.shown(cell)
                                + ". Give a weight for every state, or for none.",
                        e);
            }
        }
        findings.add(new Evidence.Likelihood(variable.name(), weights));
    }

    private String name(int state) {
        return variable.name() + MARK + variable.states().get(state);
    }
}
