package org.cbi.datasets.cases;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.evidence.StateWords;
import org.cbi.datasets.internal.text.RowText;

/**
 * Finds the states in a row of which {@link CaseColumns#parse} would make observations and nothing else. It turns any other
 * row down, and leaves the reasons to that. It belongs to one thread.
 */
final class PlainRows {
    private final CaseColumns columns;
    private final int variables;

    // For each column that is evidence: its cell, its variable's place in CaseColumns.variables(), and its words.
    private final int[] cells;
    private final int[] places;
    private final KnownWords[] words;

    PlainRows(CaseColumns columns) {
        this.columns = columns;
        Map<Variable, Integer> place = new HashMap<>();
        columns.variables().forEach(variable -> place.put(variable, place.size()));
        variables = place.size();
        cells = IntStream.range(0, columns.header().size())
                .filter(cell -> columns.observed(cell) != null)
                .toArray();
        List<StateWords> states = Arrays.stream(cells)
                .mapToObj(cell -> Objects.requireNonNull(columns.observed(cell)))
                .toList();
        places = states.stream()
                .mapToInt(column -> Objects.requireNonNull(place.get(column.variable())))
                .toArray();
        words = states.stream().map(KnownWords::new).toArray(KnownWords[]::new);
    }

    /** Whether a row is plain. It is then fitted to the header, and each variable's state is written, or -1. */
    boolean read(RowText row, int[] states) {
        int width = columns.header().size();
        if (row.size() < width || (row.size() > width && CaseColumns.filledWidth(row) > width)) {
            return false;
        }
        row.fit(width);
        Arrays.fill(states, 0, variables, KnownWords.MISSING);
        for (int i = 0; i < cells.length; i++) {
            int state = words[i].state(row, cells[i]);
            if (state == KnownWords.OTHER) {
                return false;
            }
            states[places[i]] = state;
        }
        return !columns.hasLikelihood(row) && (startsWithEvidence(row) || !columns.areTotals(row));
    }

    /** Whether the first cell that is not empty is one that its column's words have shown to be no caption. */
    private boolean startsWithEvidence(RowText row) {
        int first = 0;
        while (first < row.size() && row.start(first) == row.end(first)) {
            first++;
        }
        return first < row.size() && columns.observed(first) != null;
    }
}
