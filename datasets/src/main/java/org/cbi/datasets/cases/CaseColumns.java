package org.cbi.datasets.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cbi.bayesnet.Evidence;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.datasets.internal.evidence.StateWords;
import org.cbi.datasets.internal.text.Spelling;
import org.cbi.datasets.internal.text.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The header of a table of cases, matched to a model's variables. It turns rows into evidence, and does no I/O.
 * Immutable.
 *
 * <p>Names and states match whatever their letter case and stray spaces, unless that leaves a choice. A cell that is no
 * state of its column's variable may be missing (empty, {@code ?}, {@code *}, {@code NA}, {@code N/A}, {@code #N/A},
 * {@code nan}, {@code NULL} or {@code None}), a number within a state that is named as an interval, or {@code a|b} for
 * one of several states. Columns named {@code VAR~STATE}, one for each state, hold a likelihood.
 */
public final class CaseColumns {
    /** The cells of a label are not evidence. */
    private record Column(int index, StateWords states, boolean label) {}

    private final List<String> header;
    private final ColumnNames names;
    private final List<Column> columns = new ArrayList<>();
    private final List<LikelihoodColumns> likelihoods;
    private final Set<Variable> variables = new LinkedHashSet<>();
    private final List<String> passedThrough = new ArrayList<>();

    /** Whether each column is neither a variable nor a likelihood. */
    private final boolean[] other;

    private final @Nullable Column[] byIndex;

    CaseColumns(List<String> cells, ColumnNames names, List<String> labels) {
        this.names = names;
        header = fitted(cells, cells.size());
        other = new boolean[header.size()];
        Set<String> present = new HashSet<>(header);
        Set<Variable> taken = new HashSet<>();
        Map<Variable, LikelihoodColumns> weighted = new LinkedHashMap<>();
        for (int i = 0; i < header.size(); i++) {
            String name = header.get(i);
            ColumnNames.Meaning meaning = names.find(name);
            if (meaning.variable() == Vocabulary.AMBIGUOUS) {
                throw new InvalidInputException(
                        "The column '" + name + "' could be any of several variables. Spell it as the model does.");
            }
            Variable variable =
                    meaning.variable() < 0 ? null : names.variables().get(meaning.variable());
            if (variable == null
                    || (meaning.state() < 0 && !name.equals(variable.name()) && present.contains(variable.name()))) {
                passedThrough.add(name);
                other[i] = true;
                continue;
            } else if (meaning.state() >= 0) {
                weighted.computeIfAbsent(variable, LikelihoodColumns::new).add(meaning.state(), i);
            } else if (taken.add(variable)) {
                columns.add(new Column(i, names.words(meaning.variable()), labels.contains(variable.name())));
            } else {
                throw new InvalidInputException(
                        "Two columns are the variable '" + variable + "'. Rename or remove one.");
            }
            variables.add(variable);
        }
        byIndex = new Column[header.size()];
        columns.forEach(column -> byIndex[column.index] = column);
        likelihoods = List.copyOf(weighted.values());
        likelihoods.forEach(LikelihoodColumns::requireAll);
    }

    /**
     * Matches a header to the variables.
     *
     * @throws InvalidInputException if two columns are one variable, one column could be two, or a likelihood lacks one
     */
    public static CaseColumns of(List<String> header, Variables variables) {
        return new CaseColumns(header, new ColumnNames(variables), List.of());
    }

    /**
     * A copy in which the columns of these variables are labels: whatever their cells hold, it is not evidence. Their
     * likelihood columns still are.
     */
    public CaseColumns withLabels(List<String> labels) {
        names.variables().select(labels);
        return new CaseColumns(header, names, labels);
    }

    /** The names of all the columns, without stray spaces. */
    public List<String> header() {
        return header;
    }

    /** The variables that have a column, be it of states, labels or likelihoods, in the header's order. */
    public List<Variable> variables() {
        return List.copyOf(variables);
    }

    /** The names of the columns that are not variables. */
    public List<String> passedThrough() {
        return List.copyOf(passedThrough);
    }

    /**
     * The case in a row, which needs a cell for each column. Empty cells beyond those are ignored. A row of totals is
     * {@link Case.Unreadable}.
     */
    public Case parse(List<String> row) {
        int width = Math.max(Math.min(row.size(), header.size()), filledWidth(row));
        if (width != header.size()) {
            return unreadable(row, "The row has " + width + " cells, but the header has " + header.size() + ".");
        }
        List<String> cells = fitted(row, width);
        if (areTotals(cells)) {
            return new Case.Unreadable(
                    cells, "This looks like a row of totals. Remove it, or if it is a case, reword its first cell.");
        }
        try {
            return new Case.Observed(cells, evidence(cells));
        } catch (InvalidInputException e) {
            return new Case.Unreadable(cells, String.valueOf(e.getMessage()));
        }
    }

    /** The evidence in a cell for each column, or an {@link InvalidInputException}. */
    Evidence evidence(List<String> cells) {
        List<Evidence.Finding> findings = new ArrayList<>();
        for (Column column : columns) {
            if (!column.label) {
                column.states.observe(cells.get(column.index), findings);
            }
        }
        for (LikelihoodColumns likelihood : likelihoods) {
            likelihood.observe(cells, findings);
        }
        return Evidence.of(findings);
    }

    /** Whether a row has any weight of a likelihood. */
    boolean hasLikelihood(List<String> cells) {
        return !likelihoods.isEmpty() && !likelihoods.stream().allMatch(likelihood -> likelihood.isMissing(cells));
    }

    /** The text of each label, from a cell for each column. */
    Map<String, String> labels(List<String> cells) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (Column column : columns) {
            if (column.label) {
                labels.put(column.states.variable().name(), cells.get(column.index));
            }
        }
        return labels;
    }

    /** The states that a column observes, or null if it does not. */
    @Nullable
    StateWords observed(int index) {
        Column column = byIndex[index];
        return column == null || column.label ? null : column.states;
    }

    /**
     * Whether a row starts with a caption such as Total, and has only numbers under the variables. A word such as
     * Average may well describe a case, so it counts only if no cell is a state.
     */
    boolean areTotals(List<String> cells) {
        int first = 0;
        while (first < cells.size() && cells.get(first).isEmpty()) {
            first++;
        }
        if (first == cells.size() || !Captions.isSummary(cells.get(first))) {
            return false;
        }
        for (Column column : columns) {
            String cell = cells.get(column.index);
            boolean state = !cell.isEmpty() && column.states.named(cell) != Vocabulary.UNKNOWN;
            if (column.index == first
                    ? state
                    : !((!state && StateWords.isMissing(cell)) || Captions.isNumeric(cell))
                            || (state && !Captions.isTotal(cells.get(first)))) {
                return false;
            }
        }
        return true;
    }

    Case unreadable(List<String> row, String reason) {
        return new Case.Unreadable(fitted(row, header.size()), reason);
    }

    /** Whether a row is empty under every variable, but for a label that is no state. */
    boolean hasOnlyOtherCells(List<String> cells) {
        for (int i = 0; i < other.length; i++) {
            Column column = byIndex[i];
            String cell = cells.get(i);
            boolean stray = column != null
                    && column.label
                    && column.states.named(cell) == Vocabulary.UNKNOWN
                    && !StateWords.isMissing(cell);
            if (!other[i] && !cell.isEmpty() && !stray) {
                return false;
            }
        }
        return true;
    }

    /** The number of cells up to the last that is not blank. */
    static int filledWidth(List<String> row) {
        int width = row.size();
        while (width > 0 && Spelling.trim(row.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    private static List<String> fitted(List<String> row, int width) {
        String[] cells = new String[width];
        Arrays.setAll(cells, i -> i < row.size() ? Spelling.trim(row.get(i)) : "");
        return List.of(cells);
    }
}
