package org.cbi.datasets.internal.answers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Inference;
import org.cbi.core.CbiException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.datasets.cases.Case;
import org.cbi.datasets.cases.CaseColumns;
import org.cbi.datasets.cases.CaseReader;
import org.cbi.datasets.internal.text.RowText;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table of cases. Those that hold only observations are kept as states, and one batch computes their
 * posteriors. A row that this leaves without any is for its caller to ask alone, which is also what finds the reason for a
 * failure. One thread fills a block, and may then clear it for the next rows.
 *
 * <p>A large network gains by lanes only after some cases. A row's number in its table decides, so that its last digits do not
 * depend on how threads cut the table into blocks.
 */
public final class CaseBlock {
    /** A batch wastes no lanes on a multiple of so many rows. */
    public static final int LANES = 16;

    private static final int ALONE = -1;
    private static final int MOST_CHARACTERS = 1 << 20;

    /** A row, which is valid until its block is cleared. */
    public final class Row {
        private final RowText cells;
        private final @Nullable Case read;

        /** Its place in the batch, or {@link #ALONE}. */
        private final int place;

        private Row(List<String> cells, @Nullable Case read, int place) {
            this.cells = RowText.of(cells);
            this.read = read;
            this.place = place;
            characters += this.cells.chars().length;
        }

        /** A cell for each column of the header. */
        public RowText cells() {
            return cells;
        }

        /** The case, which is made only now if the reader gave its states. */
        public Case read() {
            return read != null ? read : Objects.requireNonNull(columns).parse(cells);
        }

        /** What {@link CaseBlock#compute} found, or null. */
        public Answer.@Nullable Posteriors posteriors() {
            return place != ALONE && computed && log10Probabilities[place] > Double.NEGATIVE_INFINITY
                    ? new Answer.Posteriors(marginals, place * targetStates, log10Probabilities[place], null)
                    : null;
        }
    }

    private final Inference inference;
    private final Variables variables;
    private final List<String> targets;
    private final int targetStates;
    private boolean wanted;
    private boolean batches;

    private int[] states = {};
    private double[] marginals = {};
    private double[] log10Probabilities = {};
    private long characters;
    private int batched;
    private boolean computed;

    private @Nullable CaseColumns columns;

    /** The place in the network of each variable of the reader's columns; null unless it has them all, with the same states. */
    private int @Nullable [] positions;

    private int[] observed = {};

    /** A block that batches, if the posteriors of these targets are wanted and the inference gains by it. */
    public CaseBlock(Inference inference, Variables targets, boolean wanted) {
        this.inference = inference;
        this.targets = targets.names();
        variables = inference.network().variables();
        targetStates = Arrays.stream(targets.sizes()).sum();
        this.wanted = wanted;
    }

    /** Whether rows are answered together, from the last that was added on. */
    public boolean batches() {
        return batches;
    }

    /** Whether its rows have so much text that it should take no more. */
    public boolean isFull() {
        return characters >= MOST_CHARACTERS;
    }

    public void clear() {
        characters = 0;
        batched = 0;
        computed = false;
    }

    /** Adds the next case of a reader, which must be the same one each time. Rows are numbered upwards from 1. */
    public Row add(CaseReader reader, long number) {
        int[] known = batches(number) ? positions(reader.columns()) : null;
        Optional<List<String>> cells = known == null ? Optional.empty() : reader.nextStates(observed);
        if (known == null || cells.isEmpty()) {
            return add(reader.next(), number);
        }
        int start = open();
        for (int i = 0; i < known.length; i++) {
            states[start + known[i]] = observed[i];
        }
        return new Row(cells.get(), null, batched++);
    }

    public Row add(Case read, long number) {
        boolean plain = batches(number) && read instanceof Case.Observed row && enter(row.evidence());
        return new Row(read.cells(), read, plain ? batched++ : ALONE);
    }

    private boolean batches(long number) {
        batches = batches || (wanted && inference.usesLanes(number));
        return batches;
    }

    private int @Nullable [] positions(CaseColumns current) {
        if (columns == null) {
            columns = current;
            List<Variable> read = current.variables();
            observed = new int[read.size()];
            boolean same = read.stream()
                    .allMatch(own -> variables.find(own.name()) >= 0 && own.equals(variables.get(own.name())));
            positions = same ? variables.positions(read) : null;
        }
        return positions;
    }

    /** Makes the next row of states, with nothing observed, and returns where it starts. */
    private int open() {
        int start = batched * variables.size();
        if (states.length < start + variables.size()) {
            states = Arrays.copyOf(states, Math.max(2 * start, variables.size()));
        }
        Arrays.fill(states, start, start + variables.size(), -1);
        return start;
    }

    /** Whether some evidence is observations of distinct variables, which are then the next row of states. */
    private boolean enter(Evidence evidence) {
        int start = open();
        for (Evidence.Finding finding : evidence.findings()) {
            int variable = variables.find(finding.variable());
            if (variable < 0 || states[start + variable] >= 0 || !(finding instanceof Evidence.Observation seen)) {
                return false;
            }
            states[start + variable] = variables.get(variable).find(seen.state());
            if (states[start + variable] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Runs the batch. Only an interruption is thrown: limits hold for each row, so after meeting one, rows go alone. */
    public void compute() {
        if (batched == 0) {
            return;
        } else if (log10Probabilities.length != batched) {
            log10Probabilities = new double[batched];
            marginals = new double[batched * targetStates];
        }
        if (states.length != batched * variables.size()) {
            states = Arrays.copyOf(states, batched * variables.size());
        }
        try {
            inference.batch(states, targets, marginals, log10Probabilities);
            computed = true;
        } catch (CbiException stopped) {
            Deadline.NONE.check();
            wanted = false;
            batches = false;
        }
    }
}
