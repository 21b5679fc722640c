package org.cbi.bayesnet;

import java.util.function.Function;
import org.cbi.bayesnet.internal.approximate.AnytimeAnswers;
import org.cbi.bayesnet.internal.approximate.IterativeAnswers;
import org.cbi.bayesnet.internal.approximate.MiniBucketAnswers;
import org.cbi.bayesnet.internal.epsilon.PrunedAnswers;
import org.cbi.bayesnet.internal.epsilon.WrittenEntries;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.Prepared;
import org.cbi.bayesnet.internal.tolerance.Effort;
import org.cbi.bayesnet.internal.tolerance.ToleranceAnswers;
import org.cbi.core.InvalidInputException;
import org.cbi.core.consistency.EpsilonTooLargeException;
import org.cbi.junctiontree.messages.IterationOptions;

/**
 * A way to trade accuracy for speed, for {@link Inference#with(Approximation)}. It holds for marginals, the probability of
 * the evidence, MPE and MAP, and each answer's status says how far it can be trusted. Immutable.
 *
 * <pre>{@code
 * var posterior = Inference.compile(network).with(Approximation.epsilon(0.01)).given(evidence);
 * Interval p = posterior.marginal("Accident").bounds("Severe");
 * }</pre>
 */
public final class Approximation {
    private final String name;
    private final Function<Prepared, Answers> answers;

    private Approximation(String name, Function<Prepared, Answers> answers) {
        this.name = name;
        this.answers = answers;
    }

    /** Exact answers: the default. */
    public static Approximation none() {
        return new Approximation("no approximation", prepared -> new ExactAnswers());
    }

    /**
     * ε-GGAC: the engine answers exactly on the states that {@link Posterior#pruning(double)} leaves, and a bound on the
     * mass that went gives guaranteed intervals. A query throws {@link EpsilonTooLargeException} if nothing is left.
     */
    public static Approximation epsilon(double epsilon) {
        return epsilon(epsilon, Reshaping.TABLES);
    }

    /** As {@link #epsilon(double)}, with ε compared to reshaped tables. Each case is reshaped with its evidence entered. */
    public static Approximation epsilon(double epsilon, Reshaping reshaping) {
        WrittenEntries.threshold(epsilon);
        return new Approximation(
                "epsilon " + epsilon + (reshaping == Reshaping.TABLES ? "" : " after " + reshaping),
                prepared -> new PrunedAnswers(prepared, epsilon, reshaping.reshaper()));
    }

    /**
     * Answers whose intervals are all narrower than the error. A weight, of the evidence or of an explanation, is short of
     * its bound by less than that share. It is exact where that is quick, and otherwise reshapes and prunes as far as it can
     * prove to be safe. A sum that the limits stop first throws a {@link org.cbi.core.LimitException}, whose message has
     * the best interval that was reached. An explanation that they stop is {@link org.cbi.core.Status#FEASIBLE}, with its bound.
     */
    public static Approximation maxError(double error) {
        if (!(error > 0 && error <= 1)) {
            throw new InvalidInputException("The largest error must be above 0 and at most 1, not " + error + ".");
        }
        return new Approximation("error below " + error, prepared -> new ToleranceAnswers(error, Effort.DEFAULT));
    }

    /**
     * Weighted mini-buckets of at most {@code iBound} variables. They bound the probability of the evidence from both sides,
     * and the best explanation from above. Their marginals have no guarantee.
     */
    public static Approximation miniBuckets(int iBound) {
        var answers = new MiniBucketAnswers(iBound);
        return new Approximation("mini-buckets with i = " + iBound, prepared -> answers);
    }

    /**
     * The best that the time limit allows, which is 10 seconds if the settings have none. An answer is exact if that fits.
     * Otherwise a sum has an estimate and guaranteed bounds, which tighten until the limit or an interruption, and
     * {@link org.cbi.core.Progress#improved} hears of each step. {@link Posterior#weightedSamples} works at any width.
     */
    public static Approximation anytime() {
        return new Approximation("anytime", prepared -> new AnytimeAnswers(0));
    }

    /** Loopy or join-graph propagation, which guarantees nothing and reports its {@link Marginals#convergence}. */
    public static Approximation iterative(IterationOptions options) {
        return new Approximation(options.toString(), prepared -> new IterativeAnswers(options));
    }

    Answers answers(Prepared prepared) {
        return answers.apply(prepared);
    }

    @Override
    public String toString() {
        return name;
    }
}
