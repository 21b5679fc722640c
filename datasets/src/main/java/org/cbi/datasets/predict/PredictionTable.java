package org.cbi.datasets.predict;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.cbi.bayesnet.Inference;
import org.cbi.core.Progress;
import org.cbi.core.internal.Deadline;
import org.cbi.datasets.cases.CaseReader;
import org.cbi.datasets.internal.answers.Answer;
import org.cbi.datasets.internal.answers.CaseBlock;
import org.cbi.datasets.internal.answers.PredictionJson;
import org.cbi.datasets.internal.answers.PredictionLines;
import org.cbi.datasets.internal.answers.Predictor;
import org.cbi.datasets.internal.answers.Utf8Text;

/**
 * Streams a table of cases into a CSV table of predictions or into JSON lines, in the same order. Each thread in turn takes
 * a run of rows, answers and formats them on its own, and writes whatever runs are next in line, so memory does not grow
 * with the file. A run ends early where the next row of a pipe has not arrived, and the output is then flushed.
 */
public final class PredictionTable {
    /**
     * How the rows fared.
     *
     * @param rows all the rows that were written
     * @param failed those among them that have a reason instead of an answer
     * @param stopped those among the failed whose reason is a limit on time or memory
     */
    public record Summary(long rows, long failed, long stopped) {
        /** A summary of rows that met no limit. */
        public Summary(long rows, long failed) {
            this(rows, failed, 0);
        }
    }

    /** A case, with the number of its line and, if that is to be written, the JSON that it came from. */
    private record Row(CaseBlock.Row read, int line, Optional<String> json) {}

    /** The rows that a thread took. If {@code awaited}, their writer may send no more until it has the answers. */
    private record Run(long number, List<Row> rows, boolean awaited) {}

    /** Appends the line of a row, less its end. */
    private interface Layout {
        void append(Row row, Answer answer, Utf8Text text);
    }

    /** A thread takes longer runs while they take less than this. Runs that are batched are the longest. */
    private static final long SHORT_RUN_NANOS = 10_000_000;

    private static final int MOST_RUNS_AHEAD = 4;

    private final Predictor predictor;
    private final CaseReader cases;
    private final Writer out;
    private final boolean json;
    private final Progress progress;
    private final List<String> header;
    private final int longestRun;
    private final int threads;

    // Guarded by the reader.
    private long runsTaken;
    private long rows;

    private final AtomicLong failed = new AtomicLong();

    private PredictionTable(Predictor predictor, List<String> targets, CaseReader cases, Writer out, boolean json) {
        cases.setLabels(targets);
        this.json = json;
        this.predictor = predictor;
        this.cases = cases;
        this.out = out;
        header = cases.columns().header();
        longestRun = predictor.blockLength(header);
        progress = predictor.inference().settings().progress();
        threads = predictor.inference().settings().threads();
    }

    /**
     * Writes each row, followed for each target by {@code VAR=STATE} for each state and {@code VAR likeliest}, then by
     * {@code log10Probability} and {@code status}. The column of a target is a label, and not evidence. With no targets, all
     * variables are predicted and every column is evidence. The inference should be compiled.
     */
    public static Summary writeMarginals(Inference inference, List<String> targets, CaseReader cases, Writer out)
            throws IOException {
        return new PredictionTable(Predictor.of(inference, targets), targets, cases, out, false).write();
    }

    /** As {@link #writeMarginals}, with {@code VAR mpe}: each target's state in the most probable explanation. */
    public static Summary writeExplanations(Inference inference, List<String> targets, CaseReader cases, Writer out)
            throws IOException {
        return new PredictionTable(Predictor.explaining(inference, targets), targets, cases, out, false).write();
    }

    /**
     * As {@link #writeMarginals}, with a line of JSON for each case: its {@code status}, {@code line} and case, then
     * {@code log10Probability}, {@code marginals} and {@code likeliest}, or else an {@code error}.
     */
    public static Summary writeMarginalsAsJson(Inference inference, List<String> targets, CaseReader cases, Writer out)
            throws IOException {
        return new PredictionTable(Predictor.of(inference, targets), targets, cases, out, true).write();
    }

    /** As {@link #writeMarginalsAsJson}, with the targets' {@code assignment} in the most probable explanation. */
    public static Summary writeExplanationsAsJson(
            Inference inference, List<String> targets, CaseReader cases, Writer out) throws IOException {
        return new PredictionTable(Predictor.explaining(inference, targets), targets, cases, out, true).write();
    }

    private Summary write() throws IOException {
        Layout layout;
        if (json) {
            var objects = new PredictionJson(predictor, header);
            layout = (row, answer, text) -> objects.append(row.read.cells(), row.line, row.json, answer, text);
        } else {
            var lines = new PredictionLines(predictor);
            layout = (row, answer, text) -> lines.append(row.read.cells(), answer, text);
            out.write(lines.header(header) + "\n");
            if (!cases.ready()) {
                out.flush();
            }
        }
        var output = new OrderedOutput(out, MOST_RUNS_AHEAD * threads);
        try {
            predictor.inference().inParallel(inference -> work(predictor.with(inference), layout, output));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return new Summary(rows, failed.get(), predictor.stopped());
    }

    private void work(Predictor own, Layout layout, OrderedOutput output) {
        boolean done = false;
        try {
            CaseBlock block = own.block();
            for (int length = 1; !done; ) {
                Deadline.NONE.check();
                Run run = take(length, block);
                long start = System.nanoTime();
                // A program that asks a large network case by case would wait for lanes that are all but empty.
                if (!run.awaited
                        || run.rows.size() >= CaseBlock.LANES
                        || own.inference().usesLanes(1)) {
                    block.compute();
                }
                Utf8Text text = output.text();
                answer(run, own, layout, text);
                boolean quick = System.nanoTime() - start < SHORT_RUN_NANOS;
                length = block.batches()
                        ? longestRun
                        : Math.max(1, quick ? Math.min(2 * length, longestRun) : length / 2);
                done = !output.deliver(run.number, text, run.awaited) || run.rows.isEmpty();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (!done) {
                output.stop();
            }
        }
    }

    private void answer(Run run, Predictor own, Layout layout, Utf8Text text) {
        for (Row row : run.rows) {
            Answer answer = own.answer(row.read);
            if (answer instanceof Answer.Failure) {
                failed.incrementAndGet();
            }
            layout.append(row, answer, text);
            text.append('\n');
        }
    }

    private Run take(int length, CaseBlock block) {
        block.clear();
        List<Row> run = new ArrayList<>(length);
        synchronized (cases) {
            while (run.size() < length && !block.isFull() && (run.isEmpty() || cases.ready()) && cases.hasNext()) {
                run.add(new Row(block.add(cases, ++rows), cases.line(), json ? cases.json() : Optional.empty()));
            }
            progress.report("cases", cases.fraction());
            return new Run(runsTaken++, run, !cases.ready());
        }
    }
}
