package org.cbi.datasets.internal.answers;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.cbi.datasets.internal.text.RowText;
import org.cbi.datasets.internal.text.Spelling;

/** A user's text as one cell of CSV, which a spreadsheet will show and not run. */
final class CsvText {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    private static final Pattern NUMBER = Pattern.compile("[-+](\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d+)?");

    private CsvText() {}

    static String cell(String text) {
        if (text.isEmpty()) {
            return text;
        }
        String safe = escape(text);
        for (int i = 0; i < safe.length(); i++) {
            if (!Character.isLetterOrDigit(safe.charAt(i)) && safe.charAt(i) != '_') {
                return CSVFormat.DEFAULT.format(safe);
            }
        }
        return safe;
    }

    /** Appends each {@link #cell} of a row, with commas between. Most need no marks, and are just copied. */
    static void append(RowText row, Utf8Text out) {
        char[] chars = row.chars();
        for (int i = 0; i < row.size(); i++) {
            if (i > 0) {
                out.append(',');
            }
            if (row.start(i) < row.end(i)
                    && !(isHarmless(chars[row.start(i)])
                            && chars[row.end(i) - 1] > ' '
                            && out.appendPlain(row, i, ','))) {
                out.append(cell(row.get(i)));
            }
        }
    }

    /** Whether a first character neither starts a formula, nor makes Commons CSV quote its cell. */
    private static boolean isHarmless(char first) {
        return first >= 'A' || (first > '#' && FORMULA_STARTS.indexOf(first) < 0);
    }

    static String row(List<String> cells) {
        return cells.stream().map(CsvText::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /**
     * The cell, with an apostrophe before it if it could be taken for a formula. A plain signed number is left alone.
     * The reader of cases understands an escaped name or state.
     */
    static String escape(String cell) {
        String text = Spelling.trim(cell);
        boolean formula = !text.isEmpty()
                && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches();
        return formula || cell.startsWith("\t") || cell.startsWith("\r") ? "'" + cell : cell;
    }
}
