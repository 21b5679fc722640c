package org.cbi.datasets.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.ImpossibleEvidenceException;
import org.cbi.bayesnet.Inference;
import org.cbi.bayesnet.Marginal;
import org.cbi.bayesnet.Marginals;
import org.cbi.bayesnet.Posterior;
import org.cbi.core.InvalidInputException;
import org.cbi.core.LimitException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.datasets.cases.Case;
import org.cbi.datasets.cases.CaseReader;
import org.cbi.datasets.internal.answers.Answer;
import org.cbi.datasets.internal.answers.CaseBlock;
import org.cbi.datasets.internal.evidence.StateWords;
import org.cbi.datasets.predict.Score.Remark;

/**
 * Scores a network on labelled cases. Rows are answered a block at a time on all threads and added up in order, so memory
 * does not grow with the file, and the sums do not depend on the threads.
 */
public final class Scores {
    private static final int CELLS_IN_A_BLOCK = 1 << 17;

    private record Row(CaseBlock.Row read, int line, Map<String, String> labels) {}

    /** Its probabilities start at {@code first} among those of all the targets. */
    private record Target(StateWords states, int first, Tally tally) {}

    private final List<String> names;
    private final List<Target> targets = new ArrayList<>();

    private Scores(Variables variables) {
        names = variables.names();
        int first = 0;
        for (Variable variable : variables) {
            targets.add(new Target(new StateWords(variable), first, new Tally(variable)));
            first += variable.size();
        }
    }

    /**
     * The score of each target over the remaining cases. No target's column is evidence, for itself or for another. The
     * inference should be compiled.
     *
     * @throws InvalidInputException if no row has a label for some target
     */
    public static Map<String, Score> of(Inference inference, List<String> targets, CaseReader cases) {
        Variables all = inference.network().variables();
        Variables asked = Variables.of(all.select(targets));
        for (Variable target : asked) {
            // JSON lines have no header, and a key may first appear on any line.
            if (cases.line() > 0
                    && cases.json().isEmpty()
                    && !cases.columns().variables().contains(target)) {
                throw unlabelled(target.name());
            }
        }
        cases.setLabels(targets);
        var scores = new Scores(asked);
        int cells = all.size() + Arrays.stream(asked.sizes()).sum() + 16;
        int length =
                CaseBlock.LANES * Math.max(inference.settings().threads(), CELLS_IN_A_BLOCK / CaseBlock.LANES / cells);
        long count = 0;
        var block = new CaseBlock(inference, asked, true);
        while (cases.hasNext()) {
            block.clear();
            List<Row> rows = new ArrayList<>();
            while (rows.size() < length && !block.isFull() && cases.hasNext()) {
                rows.add(new Row(block.add(cases, ++count), cases.line(), cases.labels()));
            }
            block.compute();
            scores.add(inference, rows);
            inference.settings().progress().report("cases", cases.fraction());
        }
        return scores.result();
    }

    private void add(Inference inference, List<Row> block) {
        var updates = new AtomicReferenceArray<List<Runnable>>(block.size());
        List<Integer> alone = new ArrayList<>();
        for (int i = 0; i < block.size(); i++) {
            if (block.get(i).read.posteriors() == null) {
                alone.add(i);
            } else {
                updates.setPlain(i, answer(inference, block.get(i)));
            }
        }
        var next = new AtomicInteger();
        inference.inParallel(own -> {
            for (int i = next.getAndIncrement(); i < alone.size(); i = next.getAndIncrement()) {
                Deadline.NONE.check();
                updates.set(alone.get(i), answer(own, block.get(alone.get(i))));
            }
        });
        for (int i = 0; i < block.size(); i++) {
            updates.get(i).forEach(Runnable::run);
        }
    }

    /** For each target, what the row will do to its tally. */
    private List<Runnable> answer(Inference inference, Row row) {
        List<Runnable> updates = new ArrayList<>(targets.size());
        for (Target target : targets) {
            updates.add(
                    row.read.posteriors() == null && row.read.read() instanceof Case.Unreadable unreadable
                            ? remark(target, Remark.UNREADABLE, row, unreadable::reason)
                            : answer(inference, row, target));
        }
        return updates;
    }

    private static Runnable answer(Inference inference, Row row, Target target) {
        Variable variable = target.states.variable();
        Set<Integer> states;
        try {
            states = target.states.positions(row.labels.getOrDefault(variable.name(), ""));
        } catch (InvalidInputException unreadable) {
            return remark(target, Remark.UNREADABLE, row, () -> String.valueOf(unreadable.getMessage()));
        }
        if (states.isEmpty()) {
            return remark(target, Remark.UNLABELLED, row, () -> "");
        } else if (states.size() > 1) {
            return remark(target, Remark.UNREADABLE, row, () -> "A label of '" + variable + "' must be one state.");
        }
        int label = states.iterator().next();
        Answer.Posteriors batched = row.read.posteriors();
        if (batched != null && batched.probability(target.first + label) >= Double.MIN_NORMAL) {
            double loss = -Math.log(batched.probability(target.first + label));
            return () -> target.tally.add(row.line, label, batched, target.first, loss);
        }
        try {
            Posterior posterior = inference.given(((Case.Observed) row.read.read()).evidence());
            Marginals marginals = posterior.marginals(List.of(variable.name()));
            double loss = loss(inference, posterior, marginals.get(0), label);
            return () -> target.tally.add(row.line, label, Answer.Posteriors.of(marginals), 0, loss);
        } catch (ImpossibleEvidenceException impossible) {
            return remark(
                    target, Remark.IMPOSSIBLE, row, () -> impossible.clash().toString());
        } catch (LimitException stopped) {
            Deadline.NONE.check();
            return remark(target, Remark.UNKNOWN, row, () -> String.valueOf(stopped.getMessage()));
        }
    }

    /** A posterior that shows as 0 may only have underflowed, which a query with the label observed finds out. */
    private static double loss(Inference inference, Posterior posterior, Marginal marginal, int label) {
        if (marginal.probability(label) >= Double.MIN_NORMAL) {
            return -Math.log(marginal.probability(label));
        }
        Variable variable = marginal.variable();
        Evidence labelled =
                posterior.evidence().and(variable.name(), variable.states().get(label));
        try {
            return Math.log(10)
                    * (posterior.log10Probability() - inference.given(labelled).log10Probability());
        } catch (ImpossibleEvidenceException ruledOut) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static Runnable remark(Target target, Remark remark, Row row, Supplier<String> reason) {
        return () -> target.tally.remark(remark, row.line, reason);
    }

    private Map<String, Score> result() {
        Map<String, Score> scores = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Score score = targets.get(i).tally.score();
            if (score.cases() == 0
                    && Set.of(Remark.UNLABELLED).containsAll(score.remarks().keySet())) {
                throw unlabelled(names.get(i));
            }
            scores.put(names.get(i), score);
        }
        return Collections.unmodifiableMap(scores);
    }

    private static InvalidInputException unlabelled(String target) {
        return new InvalidInputException("No case has a label for '" + target + "'. Give its true states in a column of"
                + " that name, or use 'predict' for cases with no labels.");
    }
}
