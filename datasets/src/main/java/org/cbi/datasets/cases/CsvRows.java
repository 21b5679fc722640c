package org.cbi.datasets.cases;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.cbi.datasets.internal.file.Limits;
import org.cbi.datasets.internal.text.Lines;
import org.cbi.datasets.internal.text.RowText;
import org.cbi.datasets.internal.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV file. Each is parsed by itself, so that a stray quotation mark spoils one row and not all that
 * follow it.
 */
final class CsvRows {
    /** The most lines that the quoted cells of one row may span. */
    private static final int LONGEST_ROW = 1000;

    /** How long a pipe has to send the rest of a quoted cell. Its writer may be waiting for an answer instead. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private static final long POLL_NANOS = 1_000_000;

    /** A row's cells and the line on which it starts. A broken row has a quotation mark out of place. */
    record Row(List<String> cells, int line, boolean broken, boolean quoted) {}

    private final Lines lines;
    private final List<String> ahead = new ArrayList<>();
    private int passed;

    /** The last line, from 0, that was waited for in vain. */
    private int overdue = -1;

    CsvRows(Source source) {
        lines = new Lines(source);
    }

    /** A row that starts this many lines ahead, which is not consumed; or null past the end. */
    @Nullable
    Row peek(int offset, char delimiter) throws IOException {
        return read(offset, delimiter, false);
    }

    /** The row that starts this many lines ahead, after which reading goes on; or null past the end. */
    @Nullable
    Row take(int offset, char delimiter) throws IOException {
        return read(offset, delimiter, true);
    }

    /** The text of the line this many ahead, which is not consumed; or null past the end. */
    @Nullable
    String line(int offset) throws IOException {
        return has(offset) ? ahead.get(offset) : null;
    }

    /** The next line as a row of one cell, or null past the end. */
    @Nullable
    Row takeLine() throws IOException {
        return has(0) ? new Row(List.of(ahead.remove(0)), ++passed, false, false) : null;
    }

    /** Whether the line this many ahead, or the end before it, can be had without waiting for another program. */
    boolean ready(int offset) throws IOException {
        while (ahead.size() <= offset) {
            if (!lines.ready()) {
                return false;
            } else if (!has(ahead.size())) {
                break;
            }
        }
        return true;
    }

    private boolean arrives(int offset, long deadline) throws IOException {
        while (!ready(offset)) {
            if (overdue == passed + offset || System.nanoTime() - deadline > 0) {
                overdue = passed + offset;
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return has(offset);
    }

    /** The characters in this many lines ahead, as far as they have been looked at. */
    long length(int count) {
        return ahead.stream().limit(count).mapToLong(String::length).sum();
    }

    private @Nullable Row read(int offset, char delimiter, boolean consume) throws IOException {
        if (!has(offset)) {
            return null;
        }
        String text = ahead.get(offset);
        boolean marked = text.indexOf('"') >= 0;
        RowText pieces = RowText.split(text, delimiter);
        List<String> cells = !marked || pieces.unquote() ? pieces : quoted(text, delimiter);
        int last = offset;
        if (cells.isEmpty()) {
            // A cell may go on over several lines, to where the quotation marks pair up.
            var joined = new StringBuilder(text);
            boolean open = isOdd(text);
            long deadline = System.nanoTime() + PATIENCE_NANOS;
            while (open
                    && last - offset < LONGEST_ROW
                    && joined.length() < Limits.WORD
                    && arrives(last + 1, deadline)) {
                joined.append('\n').append(ahead.get(++last));
                open ^= isOdd(ahead.get(last));
            }
            cells = open ? cells : quoted(joined.toString(), delimiter);
        }
        var row = new Row(
                cells.isEmpty() ? RowText.split(text, delimiter) : cells, passed + offset + 1, cells.isEmpty(), marked);
        if (consume) {
            int count = (row.broken ? offset : last) + 1;
            ahead.subList(0, count).clear();
            passed += count;
        }
        return row;
    }

    private boolean has(int offset) throws IOException {
        while (ahead.size() <= offset) {
            String line = lines.next();
            if (line == null) {
                return false;
            }
            ahead.add(line);
        }
        return true;
    }

    private static boolean isOdd(String text) {
        return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    /** The cells of text that is exactly one row, and otherwise none. */
    private static List<String> quoted(String text, char delimiter) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = format.parse(new StringReader(text))) {
            var records = parser.getRecords();
            return records.size() == 1 ? Arrays.asList(records.get(0).values()) : List.of();
        } catch (UncheckedIOException malformed) {
            return List.of();
        }
    }
}
