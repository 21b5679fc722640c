package org.cbi.datasets.internal.answers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cbi.bayesnet.Explanation;
import org.cbi.bayesnet.Interval;
import org.cbi.bayesnet.Marginals;
import org.cbi.core.Status;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.json.JsonText;
import org.cbi.datasets.internal.text.RowText;

/**
 * Turns answers into lines of JSON, with the keys of the commands for one case, and without their line ends. All the text
 * between two values is the same on every line, and is encoded once.
 */
public final class PredictionJson {
    private final List<Variable> targets;

    /** What comes before each cell's text. */
    private final byte[][] beforeCells;

    /** What comes before each probability. */
    private final byte[][] beforeProbabilities;

    /** Each state of each target, as a member of an object, with any comma before it. */
    private final byte[][][] states;

    /** The lines of this predictor's answers, for cases under this header. */
    public PredictionJson(Predictor predictor, List<String> header) {
        targets = predictor.targets();
        Set<String> taken = new HashSet<>();
        beforeCells = new byte[header.size()][];
        for (int i = 0; i < header.size(); i++) {
            beforeCells[i] = Utf8Text.encode(key(i, Predictor.numbered(header.get(i), taken::add)));
        }
        List<byte[]> before = new ArrayList<>();
        states = new byte[targets.size()][][];
        for (int t = 0; t < targets.size(); t++) {
            String target = key(t, targets.get(t).name());
            List<String> names = targets.get(t).states();
            states[t] = new byte[names.size()][];
            for (int s = 0; s < names.size(); s++) {
                String opening = (t == 0 ? "" : "}") + target + "{";
                before.add(Utf8Text.encode((s == 0 ? opening : "") + key(s, names.get(s))));
                states[t][s] = Utf8Text.encode(target + JsonText.of(names.get(s)));
            }
        }
        beforeProbabilities = before.toArray(byte[][]::new);
    }

    private static String key(int place, String name) {
        return (place == 0 ? "" : ",") + JsonText.of(name) + ":";
    }

    /** Appends the answer to the case on a line, which may have been JSON itself. */
    public void append(RowText cells, int line, Optional<String> json, Answer answer, Utf8Text out) {
        out.append("{\"status\":\"").append(status(answer)).append("\",\"line\":");
        out.append(line).append(",\"case\":");
        if (json.isPresent()) {
            out.append(json.get());
        } else {
            cells(cells, out);
        }
        if (answer instanceof Answer.Posteriors posteriors) {
            posteriors(posteriors, out);
        } else if (answer instanceof Answer.Explained explained) {
            explanation(explained.explanation(), out);
        } else if (answer instanceof Answer.Failure failure) {
            member("error", failure.reason(), out);
        }
        out.append('}');
    }

    private static String status(Answer answer) {
        if (answer instanceof Answer.Posteriors posteriors) {
            Marginals query = posteriors.query();
            return query == null ? Predictor.EXACT : Predictor.word(query.status());
        }
        return answer instanceof Answer.Explained explained
                ? Predictor.word(explained.explanation().status())
                : ((Answer.Failure) answer).status();
    }

    private void cells(RowText cells, Utf8Text out) {
        out.append('{');
        for (int i = 0; i < beforeCells.length; i++) {
            int start = out.append(beforeCells[i]).length();
            if (out.append('"').appendPlain(cells, i, '\\')) {
                out.append('"');
            } else {
                out.setLength(start);
                out.append(JsonText.of(cells.get(i)));
            }
        }
        out.append('}');
    }

    private void posteriors(Answer.Posteriors posteriors, Utf8Text out) {
        log10Probability(posteriors.log10Probability(), out);
        Marginals query = posteriors.query();
        if (query != null) {
            accuracy(query, out);
        }
        out.append(",\"marginals\":{");
        for (int i = 0; i < beforeProbabilities.length; i++) {
            number(posteriors.probability(i), out.append(beforeProbabilities[i]));
        }
        out.append(states.length == 0 ? "},\"likeliest\":{" : "}},\"likeliest\":{");
        int first = 0;
        for (byte[][] target : states) {
            out.append(target[posteriors.likeliest(first, target.length)]);
            first += target.length;
        }
        out.append('}');
    }

    private static void accuracy(Marginals marginals, Utf8Text out) {
        if (marginals.status() == Status.BOUNDED) {
            member("width", marginals.width(), out);
        }
        if (marginals.status() != Status.EXACT && marginals.convergence().isEmpty()) {
            Interval bounds = marginals.log10Bounds();
            member("log10Bounds", List.of(bounds.low(), bounds.high()), out);
        }
        marginals
                .log10Confidence()
                .ifPresent(range -> member("log10Confidence", List.of(range.low(), range.high()), out));
        marginals.convergence().ifPresent(end -> member("convergence", Map.of("converged", end.converged()), out));
    }

    private void explanation(Explanation explanation, Utf8Text out) {
        log10Probability(explanation.log10Probability(), out);
        out.append(",\"assignment\":{");
        int[] chosen = explanation.assignment().states(targets);
        for (int t = 0; t < states.length; t++) {
            out.append(states[t][chosen[t]]);
        }
        out.append('}');
    }

    private static void log10Probability(double value, Utf8Text out) {
        number(value, out.append(",\"log10Probability\":"));
    }

    private static void number(double value, Utf8Text out) {
        if (Double.isFinite(value)) {
            out.appendExactly(value);
        } else {
            out.append(JsonText.of(value));
        }
    }

    private static void member(String key, Object value, Utf8Text out) {
        out.append(",\"" + key + "\":" + JsonText.of(value));
    }
}
