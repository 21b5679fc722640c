package org.cbi.cli.output;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cbi.bayesnet.Explanation;
import org.cbi.bayesnet.Interval;
import org.cbi.bayesnet.Marginal;
import org.cbi.bayesnet.Marginals;
import org.cbi.junctiontree.messages.Convergence;
import org.cbi.junctiontree.messages.Operations;

/** The JSON of the queries on a network, whether one machine answered them or Spark did. */
public final class NetworkJson {
    private NetworkJson() {}

    /** The answer of {@code probability}, with which that of {@code marginals} starts. */
    public static Map<String, Object> probability(Marginals marginals) {
        Map<String, Object> answer = Json.answer(marginals.status());
        answer.put("log10Probability", marginals.log10Probability());
        if (Accuracy.hasBoundedWeight(marginals)) {
            answer.put("log10Bounds", interval(marginals.log10Bounds()));
        }
        marginals
                .log10Confidence()
                .ifPresent(range -> answer.put("log10Confidence", List.of(range.low(), range.high())));
        marginals.epsilon().ifPresent(epsilon -> answer.put("epsilon", epsilon));
        if (Accuracy.hasIntervals(marginals)) {
            answer.put("width", marginals.width());
        }
        if (marginals.operations().isPresent()) {
            Operations operations = marginals.operations().get();
            Map<String, Object> counts = Json.object();
            counts.put("additions", operations.additions());
            counts.put("multiplications", operations.multiplications());
            counts.put("divisions", operations.divisions());
            answer.put("operations", counts);
        }
        if (marginals.convergence().isPresent()) {
            Convergence convergence = marginals.convergence().get();
            Map<String, Object> report = Json.object();
            report.put("converged", convergence.converged());
            report.put("iterations", convergence.iterations());
            report.put("residual", convergence.residual());
            answer.put("convergence", report);
        }
        return answer;
    }

    private static List<Double> interval(Interval interval) {
        return List.of(interval.low(), interval.high());
    }

    public static Map<String, Object> marginals(Marginals marginals) {
        return marginals(marginals, marginals);
    }

    /** As the other, with only some of the variables. */
    public static Map<String, Object> marginals(Marginals marginals, List<Marginal> shown) {
        Map<String, Object> answer = probability(marginals);
        answer.put("marginals", distributions(shown));
        if (Accuracy.hasIntervals(marginals)) {
            answer.put("bounds", bounds(shown));
        }
        return answer;
    }

    /** The probability of each state of each variable. */
    public static Map<String, Object> distributions(List<Marginal> marginals) {
        return new LazyMap<>(marginals, marginal -> marginal.variable().name(), Marginal::asMap);
    }

    private static Map<String, Object> bounds(List<Marginal> marginals) {
        return new LazyMap<>(marginals, marginal -> marginal.variable().name(), marginal -> {
            Map<String, Object> intervals = Json.object();
            marginal.variable().states().forEach(state -> intervals.put(state, interval(marginal.bounds(state))));
            return intervals;
        });
    }

    /** The answer of {@code mpe} and {@code map}, where the total is the logarithm of P(evidence) if that is known. */
    public static Map<String, Object> explanation(Explanation explanation, OptionalDouble total) {
        Map<String, Object> answer = Json.answer(explanation.status());
        answer.put("log10Probability", explanation.log10Probability());
        total.ifPresent(log10 -> answer.put("log10Conditional", explanation.log10Probability() - log10));
        if (Accuracy.hasGap(explanation)) {
            answer.put("bound", explanation.log10Bound());
            answer.put("gap", explanation.log10Bound() - explanation.log10Probability());
        }
        answer.put("assignment", explanation.assignment().asMap());
        return answer;
    }
}
