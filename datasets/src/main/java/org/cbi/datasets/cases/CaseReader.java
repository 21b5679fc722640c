package org.cbi.datasets.cases;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cbi.core.CbiException;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.datasets.internal.text.Encodings;
import org.cbi.datasets.internal.text.RowText;
import org.cbi.datasets.internal.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Streams the cases of a CSV file or of JSON lines, plain or compressed, in constant memory. The encoding and the
 * delimiter (comma, semicolon, tab or bar) are found from the file, and so is the header: any title above it is passed
 * over. From a pipe, each case can be had as soon as its line has arrived.
 *
 * <p>A row that cannot be understood is a {@link Case.Unreadable}, and the rest go on. So is a row of units or totals.
 * Blank rows are skipped, so a case with nothing observed needs a {@code ?}. Only a fault of the whole file is an
 * {@link InvalidInputException}. A reader belongs to one thread.
 */
public final class CaseReader implements Iterator<Case>, AutoCloseable {
    private final Source source;
    private final CsvRows rows;
    private final @Nullable JsonCases json;
    private final char delimiter;
    private CaseColumns columns;
    private @Nullable PlainRows plain;

    /** The cells of the header's line, with any blank ones at its end. */
    private final int width;

    private CsvRows.@Nullable Row next;
    private int line;
    private boolean started;

    /** The cells of the last case, if it was understood. */
    private @Nullable List<String> understood;

    private long emptyRows;
    private long blankLines;

    private Consumer<String> notices = message -> {};
    private boolean encodingNoted;
    private boolean doubtfulHeader;

    /** A fault of the file is final: the buffers are then in no state to go on, though another thread may ask. */
    private @Nullable CbiException failure;

    private CaseReader(Source source, Variables variables) throws IOException {
        this.source = source;
        rows = new CsvRows(source);
        var names = new ColumnNames(variables);
        Header found = Header.find(rows, names, source);
        json = found == null ? new JsonCases(rows, names) : null;
        CsvRows.Row header = found == null
                ? new CsvRows.Row(Objects.requireNonNull(json).header(), 0, false, false)
                : Objects.requireNonNull(rows.take(found.offset(), found.delimiter()));
        delimiter = found == null ? ',' : found.delimiter();
        line = header.line();
        width = header.cells().size();
        int reached = source.line();
        source.at(line);
        if (header.broken()) {
            throw new InvalidInputException("The header has a quotation mark out of place. Close it or remove it.");
        }
        List<String> cells =
                json == null ? header.cells().subList(0, CaseColumns.filledWidth(header.cells())) : header.cells();
        columns = new CaseColumns(cells, names, List.of());
        refuseGarbledColumns(variables);
        source.at(reached);
    }

    /** A variable's column that passed through would leave every answer wrong. */
    private void refuseGarbledColumns(Variables variables) throws IOException {
        Set<Variable> matched = Set.copyOf(columns.variables());
        List<String> absent = variables.stream()
                .filter(variable -> !matched.contains(variable))
                .map(Variable::name)
                .toList();
        String advice = Encodings.advice(absent, columns.passedThrough());
        if (!source.namedEncoding()
                && Encodings.thatGarbles(absent, columns.passedThrough()).isPresent()) {
            throw new InvalidInputException("The name of a variable is garbled in the header." + advice);
        }
        doubtfulHeader = !advice.isEmpty() && (source.namedEncoding() || source.guessedEncoding());
    }

    /** Opens a file and reads its header, which in CSV must name at least one of the variables. */
    public static CaseReader open(Path file, Variables variables) {
        return open(Source.open(file, null, !Files.isRegularFile(file)), variables);
    }

    /** As {@link #open(Path, Variables)}, taking over a stream, under a name for messages. */
    public static CaseReader open(String name, InputStream in, Variables variables) {
        return open(Source.open(name, in), variables);
    }

    /** As {@link #open(Path, Variables)}, for a file in this encoding. A byte-order mark overrules it. */
    public static CaseReader open(Path file, Variables variables, Charset encoding) {
        return open(Source.open(file, encoding, !Files.isRegularFile(file)), variables);
    }

    /** As {@link #open(String, InputStream, Variables)}, for a stream in this encoding. */
    public static CaseReader open(String name, InputStream in, Variables variables, Charset encoding) {
        return open(Source.open(name, in, encoding, false), variables);
    }

    /**
     * As {@link #open(String, InputStream, Variables)}, for a stream that another program keeps open. No more is asked of
     * it than the next case needs, so its {@link InputStream#available} must tell what has arrived.
     */
    public static CaseReader follow(String name, InputStream in, Variables variables) {
        return open(Source.open(name, in, null, true), variables);
    }

    private static CaseReader open(Source source, Variables variables) {
        try {
            return new CaseReader(source, variables);
        } catch (IOException | InvalidInputException e) {
            close(source);
            throw source.located(e);
        }
    }

    /** The header, matched to the variables. That of JSON lines is the keys of the first hundred, or of fewer in a pipe. */
    public CaseColumns columns() {
        return columns;
    }

    /** From the next case on, the columns of these variables are {@linkplain CaseColumns#withLabels labels}. */
    public void setLabels(List<String> labels) {
        columns = columns.withLabels(labels);
        plain = null;
        if (json != null) {
            json.setLabels(labels);
        }
    }

    /** The text of each {@linkplain #setLabels label} that the last case has a cell or a key for, by its variable. */
    public Map<String, String> labels() {
        if (understood == null) {
            return Map.of();
        }
        return json == null ? columns.labels(understood) : json.labels();
    }

    /** The last case as one line of JSON, if it was read from an object. It has all its keys, in the header or not. */
    public Optional<String> json() {
        return json == null ? Optional.empty() : json.last();
    }

    /** From now on, tells a listener of what the file's writer may not have meant, such as a guess at its encoding. */
    public void onNotice(Consumer<String> listener) {
        notices = listener;
    }

    /** The line of the file on which the last case started; before the first, that of the header, or 0 in JSON lines. */
    public int line() {
        return line;
    }

    /** The share of the file that has been read, for a progress bar; NaN for a pipe. */
    public double fraction() {
        return source.fraction();
    }

    /** How many blank rows were skipped that may have been meant as cases: those as wide as a row of the table. */
    public long emptyRows() {
        return emptyRows;
    }

    /** Whether {@link #hasNext} can answer without waiting for another program to write. In a file, it always can. */
    public boolean ready() {
        return next != null || advance(false);
    }

    @Override
    public boolean hasNext() {
        if (next == null) {
            advance(true);
        }
        return next != null;
    }

    /** Moves to the next row that is not blank, or to the end, and says whether it got there. */
    private boolean advance(boolean wait) {
        if (failure != null) {
            throw failure;
        }
        try {
            while (next == null) {
                if (!wait && !rows.ready(0)) {
                    return false;
                }
                CsvRows.Row row = json == null ? rows.take(0, delimiter) : rows.takeLine();
                if (row == null) {
                    break;
                }
                boolean alone = json == null && columns.header().size() == 1;
                if (CaseColumns.filledWidth(row.cells()) > 0 || (alone && row.quoted())) {
                    next = row;
                    emptyRows += blankLines;
                    blankLines = 0;
                } else if (row.cells().size() > 1) {
                    emptyRows++;
                } else if (alone) {
                    blankLines++;
                }
            }
            return true;
        } catch (IOException | InvalidInputException e) {
            throw fail(e);
        }
    }

    private CbiException fail(Exception cause) {
        failure = source.located(cause);
        return failure;
    }

    /**
     * Takes the next case as numbers, which is much quicker than {@link #next}, if it is a row of CSV with only observations
     * and missing values. The array then starts with the position of the state of each of the
     * {@linkplain CaseColumns#variables columns' variables}, or -1, and the result is the row's cells. It is empty if the case
     * is left for {@code next}, as the first one always is.
     */
    public Optional<List<String>> nextStates(int[] states) {
        CsvRows.Row row = peek();
        if (json != null || !started || row.broken() || hasBareChoice(row) || isGarbled(row)) {
            return Optional.empty();
        }
        plain = plain == null ? new PlainRows(columns) : plain;
        RowText cells = RowText.of(row.cells());
        if (!plain.read(cells, states)) {
            return Optional.empty();
        }
        pass(row);
        understood = cells;
        return Optional.of(cells);
    }

    private CsvRows.Row peek() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return Objects.requireNonNull(next);
    }

    private void pass(CsvRows.Row row) {
        next = null;
        line = row.line();
        noteEncoding();
    }

    private boolean isGarbled(CsvRows.Row row) {
        return source.namedEncoding() && row.cells().stream().anyMatch(cell -> cell.indexOf('\uFFFD') >= 0);
    }

    /** A bare a|b would move the cells after it, so not even empty ones may be left over. */
    private boolean hasBareChoice(CsvRows.Row row) {
        return delimiter == '|' && row.cells().size() > width;
    }

    @Override
    public Case next() {
        CsvRows.Row row = peek();
        pass(row);
        Case read = json == null ? parse(row) : json.parse(row.cells().get(0), notices);
        started = true;
        understood = read instanceof Case.Observed ? read.cells() : null;
        if (isGarbled(row)) {
            return new Case.Unreadable(read.cells(), "The row has bytes that are not text." + Encodings.ADVICE);
        } else if (read instanceof Case.Unreadable unreadable
                && (source.guessedEncoding() || source.namedEncoding())
                && !Encodings.isAscii(unreadable.reason())) {
            return new Case.Unreadable(read.cells(), unreadable.reason() + Encodings.ADVICE);
        }
        return read;
    }

    private void noteEncoding() {
        if (!encodingNoted && (doubtfulHeader || source.guessedEncoding())) {
            encodingNoted = true;
            notices.accept(
                    doubtfulHeader
                            ? "Some columns match no variable." + Encodings.ADVICE
                            : "The cases are not in UTF-8, and are read as Windows-1252. If that garbles them, name"
                                    + " their encoding with --encoding.");
        }
    }

    private Case parse(CsvRows.Row row) {
        if (row.broken()) {
            return columns.unreadable(row.cells(), "The row has a quotation mark out of place.");
        } else if (hasBareChoice(row)) {
            return columns.unreadable(
                    row.cells(),
                    "The row has " + row.cells().size() + " cells, but the header has " + width
                            + ". Between bars, a choice of states needs quotation marks: \"a|b\".");
        }
        Case read = columns.parse(row.cells());
        return !started && read instanceof Case.Observed && areUnits(read.cells())
                ? new Case.Unreadable(
                        read.cells(),
                        "This looks like a row of units. Remove it, or if it is not, write ? under a variable.")
                : read;
    }

    private boolean areUnits(List<String> cells) {
        if (!columns.hasOnlyOtherCells(cells)) {
            return false;
        }
        try {
            CsvRows.Row below = rows.ready(0) ? rows.peek(0, delimiter) : null;
            return Captions.areUnits(cells, below == null ? List.of() : below.cells());
        } catch (IOException | InvalidInputException e) {
            throw fail(e);
        }
    }

    /** A fault of the whole file, on one of its lines. */
    CbiException refusal(int at, String message) {
        source.at(at);
        return source.located(new InvalidInputException(message));
    }

    @Override
    public void close() {
        close(source);
    }

    private static void close(Source source) {
        try {
            source.close();
        } catch (IOException e) {
            throw source.located(e);
        }
    }
}
