package org.cbi.datasets.internal.answers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.cbi.bayesnet.Explanation;
import org.cbi.bayesnet.ImpossibleEvidenceException;
import org.cbi.bayesnet.Inference;
import org.cbi.bayesnet.Marginals;
import org.cbi.bayesnet.Posterior;
import org.cbi.core.CbiException;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.datasets.cases.Case;
import org.cbi.junctiontree.messages.Convergence;

/** Answers the rows of a table of cases, and lays the answers out in columns. It reads and writes nothing, and threads may share it. */
public final class Predictor {
    /**
     * A column that prediction adds.
     *
     * @param name its name in the header
     * @param numeric whether it holds numbers rather than text
     */
    public record Column(String name, boolean numeric) {}

    /** Takes the new cells of one row, in the order of the {@link #columns}. */
    public interface Sink {
        /** Takes a number. */
        void number(double number);

        /** Takes a range of numbers from 0 to 1. */
        default void probabilities(double[] values, int from, int to) {
            for (int i = from; i < to; i++) {
                number(values[i]);
            }
        }

        /** Takes a state of one of the {@link #targets}, both by position. */
        void state(int target, int state);

        /** Takes a text. */
        void text(String text);

        /** Takes a cell that has no value. */
        void empty();
    }

    static final String EXACT = word(Status.EXACT);

    /** A block has about this many cells with its answers, so that its text stays in a core's cache. */
    private static final int CELLS_IN_A_BLOCK = 1 << 16;

    private static final int MOST_ROWS_IN_A_BLOCK = 1 << 10;

    private final Inference inference;
    private final Variables targets;
    private final int[] sizes;
    private final boolean explains;
    private final boolean all;

    /** The rows that a limit left with no answer, here and in every copy. */
    private final AtomicLong stopped;

    private Predictor(Inference inference, List<String> names, boolean explains, AtomicLong stopped) {
        this.stopped = stopped;
        Variables variables = inference.network().variables();
        this.inference = inference;
        this.explains = explains;
        targets = names.isEmpty() ? variables : Variables.of(variables.select(names));
        sizes = targets.sizes();
        all = targets.equals(variables);
    }

    /** Gives the posteriors of these variables, or of all if none is named. The inference should be compiled. */
    public static Predictor of(Inference inference, List<String> targets) {
        return new Predictor(inference, targets, false, new AtomicLong());
    }

    /** Gives the states that these variables, or all if none is named, have in the most probable explanation. */
    public static Predictor explaining(Inference inference, List<String> targets) {
        return new Predictor(inference, targets, true, new AtomicLong());
    }

    /** The inference that answers. */
    public Inference inference() {
        return inference;
    }

    /** The variables that are predicted. */
    public Variables targets() {
        return targets;
    }

    public Predictor with(Inference other) {
        return new Predictor(other, targets.names(), explains, stopped);
    }

    /** The number of rows so far that a limit on time or memory left with no answer. */
    public long stopped() {
        return stopped.get();
    }

    /**
     * The columns that follow the input's. For each target there are {@code VAR=STATE} for each state and
     * {@code VAR likeliest}, or else {@code VAR mpe}. Then come {@code log10Probability} and {@code status}. A name that
     * is taken gets a number.
     */
    public List<Column> columns(List<String> input) {
        List<Column> columns = new ArrayList<>();
        for (Variable target : targets) {
            if (!explains) {
                target.states().forEach(state -> columns.add(new Column(target + "=" + state, true)));
            }
            columns.add(new Column(target + (explains ? " mpe" : " likeliest"), false));
        }
        Collections.addAll(columns, new Column("log10Probability", true), new Column("status", false));
        Set<String> taken = new HashSet<>();
        input.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
        columns.replaceAll(column ->
                new Column(numbered(column.name, name -> taken.add(name.toLowerCase(Locale.ROOT))), column.numeric));
        return columns;
    }

    /** The name, or the name and the least number from 2, that can be claimed. */
    static String numbered(String name, Predicate<String> claim) {
        String free = name;
        for (int number = 2; !claim.test(free); number++) {
            free = name + " " + number;
        }
        return free;
    }

    /** An empty block, for the rows that this is to answer. */
    public CaseBlock block() {
        return new CaseBlock(inference, targets, !explains);
    }

    /** How many rows under this header suit a block: a power of two, which fills the lanes of a batch. */
    public int blockLength(List<String> input) {
        int cells = input.size() + columns(input).size();
        return Integer.highestOneBit(
                Math.max(CaseBlock.LANES, Math.min(MOST_ROWS_IN_A_BLOCK, CELLS_IN_A_BLOCK / cells)));
    }

    /** The answer that a row has from its block, or else from a query of its own. Only an interruption is thrown. */
    public Answer answer(CaseBlock.Row row) {
        Answer batched = row.posteriors();
        return batched != null ? batched : answer(row.read());
    }

    private Answer answer(Case row) {
        if (!(row instanceof Case.Observed observed)) {
            return new Answer.Failure("unreadable", ((Case.Unreadable) row).reason());
        }
        try {
            Posterior posterior = inference.given(observed.evidence());
            return explains
                    ? new Answer.Explained(posterior.mpe())
                    : Answer.Posteriors.of(all ? posterior.marginals() : posterior.marginals(targets.names()));
        } catch (ImpossibleEvidenceException impossible) {
            return new Answer.Failure("impossible", impossible.clash().toString());
        } catch (CbiException failure) {
            Deadline.NONE.check();
            stopped.addAndGet(failure instanceof LimitException ? 1 : 0);
            return new Answer.Failure("unknown", String.valueOf(failure.getMessage()));
        }
    }

    /** Gives the sink the new cells of one row. A failure has empty cells, and in its status a colon and the reason. */
    public void write(Answer answer, Sink sink) {
        if (answer instanceof Answer.Posteriors posteriors) {
            write(posteriors, sink);
        } else if (answer instanceof Answer.Explained explained) {
            write(explained.explanation(), sink);
        } else if (answer instanceof Answer.Failure failure) {
            fail(failure.status() + ": " + failure.reason(), sink);
        }
    }

    private void write(Explanation explanation, Sink sink) {
        int[] states = explanation.assignment().states(targets);
        for (int target = 0; target < states.length; target++) {
            sink.state(target, states[target]);
        }
        sink.number(explanation.log10Probability());
        sink.text(word(explanation.status()));
    }

    private void write(Answer.Posteriors posteriors, Sink sink) {
        for (int target = 0, first = 0; target < sizes.length; first += sizes[target++]) {
            int from = posteriors.start() + first;
            sink.probabilities(posteriors.probabilities(), from, from + sizes[target]);
            sink.state(target, posteriors.likeliest(first, sizes[target]));
        }
        sink.number(posteriors.log10Probability());
        Marginals query = posteriors.query();
        sink.text(query == null ? EXACT : status(query));
    }

    static String word(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private static String status(Marginals marginals) {
        if (marginals.status() == Status.BOUNDED) {
            var width = new BigDecimal(marginals.width(), new MathContext(4, RoundingMode.CEILING));
            return "bounded: width " + width.toPlainString();
        }
        boolean settled = marginals.convergence().map(Convergence::converged).orElse(true);
        return settled ? word(marginals.status()) : "approximate: not converged";
    }

    private void fail(String status, Sink sink) {
        for (Variable target : targets) {
            for (int cell = explains ? 0 : target.size(); cell >= 0; cell--) {
                sink.empty();
            }
        }
        sink.empty();
        sink.text(status);
    }
}
