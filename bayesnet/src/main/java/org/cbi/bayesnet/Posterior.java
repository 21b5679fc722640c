package org.cbi.bayesnet;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cbi.bayesnet.internal.epsilon.WrittenEntries;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.exact.Explanations;
import org.cbi.bayesnet.internal.exact.FlatSums;
import org.cbi.bayesnet.internal.exact.QuickChecks;
import org.cbi.bayesnet.internal.exact.SolverRanking;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.BestAssignments;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.Assignment;
import org.cbi.core.Cost;
import org.cbi.core.InvalidInputException;
import org.cbi.core.LimitException;
import org.cbi.core.Problem;
import org.cbi.core.Route;
import org.cbi.core.Table;
import org.cbi.core.Variables;
import org.cbi.core.consistency.EpsilonTooLargeException;
import org.cbi.core.consistency.Ggac;
import org.cbi.core.consistency.Pruning;
import org.cbi.core.internal.Deadline;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.plan.Task;
import org.cbi.elimination.internal.run.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A network's distribution given one case. Each answer is computed when it is asked for, and no query changes another's
 * answer. Safe to share between threads.
 *
 * <p>Every query throws {@link ImpossibleEvidenceException} if the evidence has probability zero, and
 * {@link LimitException} if the settings' time or memory leave no answer.
 */
public final class Posterior {
    private final Inference inference;
    private final Evidence evidence;
    private final Conditioned given;
    private final Answers answers;

    /** The cases of a batch that are computed together, of which this is one. */
    private final @Nullable FlatSums block;

    private final int lane;

    // Both are only ever set to the one immutable answer, so a race does no harm.
    private @Nullable Marginals all;
    private @Nullable Marginals latest;

    Posterior(Inference inference, Evidence evidence, Conditioned given, Answers answers) {
        this(inference, evidence, given, answers, null, 0);
    }

    Posterior(
            Inference inference,
            Evidence evidence,
            Conditioned given,
            Answers answers,
            @Nullable FlatSums block,
            int lane) {
        this.block = block;
        this.lane = lane;
        this.inference = inference;
        this.evidence = evidence;
        this.given = given;
        this.answers = answers;
    }

    /** The evidence. */
    public Evidence evidence() {
        return evidence;
    }

    /** The decimal logarithm of P(evidence); for a Markov network, of the partition function with the evidence. */
    public double log10Probability() {
        Marginals known = latest;
        return (known == null ? compute(Targets.NONE) : known).log10Probability();
    }

    /**
     * The exact {@link #log10Probability}, if it is predicted to take less than this. It is empty, with no exception, at a
     * limit or where pruning shows that the evidence is impossible.
     */
    public OptionalDouble log10ProbabilityWithin(Duration time) {
        return QuickChecks.log10Weight(given, time.toSeconds() + time.toNanosPart() / 1e9);
    }

    /**
     * The posterior of one variable. The first call does only that variable's work; a call for a second computes them
     * all, which a junction tree does for the price of three.
     */
    public Marginal marginal(String variable) {
        Marginals known = latest;
        if (all != null) {
            return marginals().get(variable);
        } else if (known == null || known.isEmpty() || !given.propagates()) {
            return marginals(List.of(variable)).get(0);
        }
        return (known.covers(variable) ? known : marginals()).get(variable);
    }

    /** The posterior of every variable. An observed one is certain. */
    public Marginals marginals() {
        Marginals known = all;
        if (known == null) {
            known = compute(given.prepared().all());
            all = known;
        }
        return known;
    }

    /** The posteriors of some distinct variables, with no work for the others. */
    public Marginals marginals(List<String> variables) {
        return compute(Targets.of(given.variables(), given.variables().select(variables)));
    }

    private Marginals compute(Targets targets) {
        Optional<MarginalValues> shared = block == null ? Optional.empty() : block.marginals(lane, targets);
        Optional<MarginalValues> result =
                shared.isPresent() ? shared.get().ifPossible() : answers.marginals(given, targets);
        if (result.isEmpty()) {
            throw impossible();
        }
        var marginals = new Marginals(result.get());
        latest = marginals;
        return marginals;
    }

    /** The joint posterior of any distinct variables, as a table that sums to 1. Under pruning, the {@link Marginals#width} of the same variables bounds its entries too. */
    public Table<Double> joint(List<String> variables) {
        Variables scope = Variables.of(given.variables().select(variables));
        Supplier<Table<Double>> joint = () -> {
            if (latest == null) {
                compute(Targets.NONE);
            }
            return answers.joint(given, scope);
        };
        return answers instanceof ExactAnswers ? Goal.advising(Explanations.ONLY_EPSILON, joint) : joint.get();
    }

    /** The most probable explanation: the likeliest assignment to all the variables. */
    public Explanation mpe() {
        return mpe(1).get(0);
    }

    /** The list of {@link #mpeRanking}, whose status says whether a short list is complete. */
    public List<Explanation> mpe(int count) {
        return mpeRanking(count).explanations();
    }

    /** The likeliest assignments to all the variables. There are fewer if the rest are impossible, or if the status says so. */
    public Ranking mpeRanking(int count) {
        return mpeRanking(count, 1);
    }

    /** A ranking in which each assignment is the likeliest that differs from all before it in at least so many variables. */
    public Ranking mpeRanking(int count, int minDistance) {
        return best(given.variables(), count, minDistance);
    }

    /** Marginal MAP: the likeliest assignment to some variables, with all the others summed out. */
    public Explanation map(List<String> variables) {
        return map(variables, 1).get(0);
    }

    /** The list of {@link #mapRanking}, whose status says whether a short list is complete. */
    public List<Explanation> map(List<String> variables, int count) {
        return mapRanking(variables, count).explanations();
    }

    /** The likeliest assignments to some variables. There are fewer if the rest are impossible, or if the status says so. */
    public Ranking mapRanking(List<String> variables, int count) {
        return mapRanking(variables, count, 1);
    }

    /** A ranking in which each assignment is the likeliest that differs from all before it in at least so many of the variables. */
    public Ranking mapRanking(List<String> variables, int count, int minDistance) {
        return best(Variables.of(given.variables().select(variables)), count, minDistance);
    }

    private Ranking best(Variables asked, int count, int minDistance) {
        if (minDistance != 1 && !(answers instanceof ExactAnswers)) {
            throw new InvalidInputException("A least distance needs exact inference. Leave out the approximation.");
        }
        BestAssignments best = minDistance == 1
                ? answers.best(given, asked, count)
                : SolverRanking.diverse(given, asked, count, minDistance);
        if (best.assignments().isEmpty()) {
            throw impossible();
        }
        return new Ranking(
                best.status(),
                best.assignments().stream()
                        .map(found -> new Explanation(
                                found.status(),
                                given.project(found.states(), asked),
                                found.log10Probability(),
                                found.log10Bound(),
                                found.lowerBoundOnly()))
                        .toList());
    }

    /** An endless stream of independent, exact samples, which the settings' seed decides. Rare evidence is no slower. */
    public Stream<Assignment> samples() {
        if (!(answers instanceof ExactAnswers)) {
            throw new InvalidInputException(
                    "Samples with no weights are always exact. Leave out the approximation, or take weighted ones from anytime.");
        }
        return weightedSamples().map(WeightedSample::assignment);
    }

    /**
     * An endless stream of importance samples. They are the exact {@link #samples}, but under {@link
     * Approximation#anytime} on a model that is too wide for those. Then preparing the stream takes half of the time limit,
     * and neighbours in it may be alike.
     */
    public Stream<WeightedSample> weightedSamples() {
        Variables variables = given.variables();
        return answers.samples(given)
                .orElseThrow(this::impossible)
                .map(draw -> new WeightedSample(
                        Assignment.of(variables, Arrays.copyOf(draw.states(), variables.size())), draw.log10Weight()));
    }

    /**
     * Why a state has its posterior, and what to observe next. It takes two queries for each variable with a finding, and
     * one for each state of this variable, all within one time limit.
     */
    public EvidenceAnalysis explain(String variable, String state) {
        return exactly(() -> new EvidenceQueries(inference, evidence).analyse(variable, state));
    }

    /** The derivative of a state's posterior by every number of a Bayesian network. It always runs on a junction tree. */
    public Sensitivity sensitivity(String variable, String state) {
        return exactly(() -> new ParameterDerivatives(inference)
                .of(evidence, variable, state)
                .orElseThrow(this::impossible));
    }

    private <R> R exactly(Supplier<R> analysis) {
        if (!(answers instanceof ExactAnswers)) {
            throw new InvalidInputException("This analysis needs exact inference. Leave out the approximation.");
        }
        return Goal.advising("", analysis);
    }

    /** What GGAC leaves of the network with this evidence, and why. */
    public Pruning<Double> pruning() {
        return pruning(0);
    }

    /**
     * What ε-GGAC leaves of the network's own tables with this evidence, and why. An entry that was written as ε counts
     * as ε, even if rescaling its row moved it.
     *
     * @throws EpsilonTooLargeException if ε empties a domain
     */
    public Pruning<Double> pruning(double epsilon) {
        return pruning(epsilon, Reshaping.TABLES);
    }

    /** As {@link #pruning(double)}, on the tables that a reshaping makes of this case. A removal's cause is one of those. */
    public Pruning<Double> pruning(double epsilon, Reshaping reshaping) {
        Problem<Double> problem = reshaping.tables(inference.network(), given);
        Pruning<Double> pruning;
        try {
            pruning = Ggac.prune(problem, evidence.domains(problem.variables()), WrittenEntries.threshold(epsilon));
        } catch (EpsilonTooLargeException e) {
            throw new EpsilonTooLargeException(epsilon, WrittenEntries.asWritten((Double) e.largest()));
        }
        if (pruning.emptied().isPresent()) {
            throw impossible();
        }
        return pruning;
    }

    /** The predicted cost of {@link #marginals()} by a junction tree, after pruning and within the memory limit. */
    public Cost cost() {
        Instance<Double> instance = given.whole(Deadline.of(given.settings()));
        if (instance.isEmpty()) {
            throw impossible();
        }
        return instance.cost(Task.MARGINALS);
    }

    /** The engines that exact {@link #marginals()} would try where no compiled tree answers, and why. */
    public Route route() {
        return ExactAnswers.route(given).orElseThrow(this::impossible);
    }

    private ImpossibleEvidenceException impossible() {
        return ImpossibleEvidenceException.of(evidence, given);
    }

    @Override
    public String toString() {
        return inference.network() + " given " + evidence;
    }
}
