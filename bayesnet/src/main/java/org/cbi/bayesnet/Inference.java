package org.cbi.bayesnet;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.query.Answers;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.Prepared;
import org.cbi.bayesnet.internal.query.QueryOptions;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.Engine;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Progress;
import org.cbi.core.Settings;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.cbi.junctiontree.messages.Architecture;
import org.cbi.search.SearchOptions;

/**
 * The front door for probability queries. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * var posterior = Inference.compile(network).given(Evidence.of("Age", "Senior"));
 * double p = posterior.marginal("Accident").probability("Severe");
 * }</pre>
 */
public final class Inference {
    private final Network network;
    private final Findings findings;
    private final Prepared prepared;
    private final QueryOptions options;
    private final Answers answers;

    private Inference(Network network, Findings findings, Prepared prepared, QueryOptions options, Answers answers) {
        this.network = network;
        this.findings = findings;
        this.prepared = prepared;
        this.options = options;
        this.answers = answers;
    }

    /** Inference that plans each query on its own: the fastest way to one answer. */
    public static Inference of(Network network) {
        Prepared prepared = network instanceof MarkovNetwork markov
                ? markov.prepare()
                : Prepared.of(network.problem(), network.variables(), true);
        return new Inference(
                network, new Findings(network.variables()), prepared, QueryOptions.defaults(), new ExactAnswers());
    }

    /** Inference on a junction tree that is planned now, for up to two seconds: the fastest way to many answers. */
    public static Inference compile(Network network) {
        return of(network).compile();
    }

    /** A copy with a junction tree that is planned now, within its settings. */
    public Inference compile() {
        return new Inference(network, findings, prepared.compile(settings()), options, answers);
    }

    /** A copy that uses another engine. */
    public Inference with(Engine engine) {
        return with(options.with(engine));
    }

    /** A copy with other limits. The time limit holds for each query. */
    public Inference with(Settings settings) {
        return with(options.with(settings));
    }

    /** A copy whose engine is a junction tree of this architecture, which reports its {@link Marginals#operations}. */
    public Inference with(Architecture architecture) {
        return with(options.with(architecture));
    }

    /** A copy whose search for an MPE goes another way. */
    public Inference with(SearchOptions search) {
        return with(options.with(search));
    }

    /** A copy that approximates, in place of any approximation that this one has. */
    public Inference with(Approximation approximation) {
        return new Inference(network, findings, prepared, options, approximation.answers(prepared));
    }

    private Inference with(QueryOptions other) {
        return new Inference(network, findings, prepared, other, answers);
    }

    /** The limits of each query. */
    public Settings settings() {
        return options.settings();
    }

    /** The network that is asked. */
    public Network network() {
        return network;
    }

    /**
     * The distribution given some evidence. Nothing is computed until it is asked.
     *
     * @throws InvalidInputException if the evidence names an unknown variable or state
     */
    public Posterior given(Evidence evidence) {
        return new Posterior(this, evidence, conditioned(evidence), answers);
    }

    Conditioned conditioned(Evidence evidence) {
        return new Conditioned(prepared, findings.resolve(evidence), options);
    }

    /**
     * Asks one question of many cases, on all threads, and returns the answers in order. The first failure ends the batch,
     * so a question that may meet impossible evidence should catch that itself. Marginals are computed in {@linkplain
     * #usesLanes lanes} once the batches on this network have had enough cases.
     */
    public <R> List<R> batch(List<Evidence> cases, Function<Posterior, R> question) {
        var batch = new ListBatch<>(network.variables(), cases, question);
        batch.run(
                this,
                flat().filter(flat -> flat.suitsBatch(cases.size(), settings())).orElse(null));
        return batch.results();
    }

    /**
     * Fills arrays with the exact marginals of many cases, on all threads. A case that goes in {@linkplain
     * #usesLanes lanes} needs no object. A case's answer never depends on the others, or on their number.
     *
     * @param states a row for each case, with an entry for each variable of the network: the position of its observed
     *     state, or −1
     * @param variables the distinct variables whose marginals are wanted
     * @param marginals gets a row for each case, with the probabilities of those variables' states in turn; NaN if the case
     *     is impossible
     * @param log10Probabilities gets {@link Posterior#log10Probability} for each case; minus infinity if it is impossible
     * @throws InvalidInputException if the lengths do not agree, a state or name is unknown, or this inference approximates
     */
    public void batch(int[] states, List<String> variables, double[] marginals, double[] log10Probabilities) {
        if (!(answers instanceof ExactAnswers)) {
            throw new InvalidInputException(
                    "Arrays cannot say how good an approximation is. Leave it out, or give the batch a list of evidence.");
        }
        Variables all = network.variables();
        new ArrayBatch(all, states, Targets.of(all, all.select(variables)), marginals, log10Probabilities)
                .run(this, usesLanes(Long.MAX_VALUE) ? flat().orElseThrow() : null);
    }

    /**
     * Whether so many cases are predicted to be faster side by side, in the lanes of vectors. That needs a compiled tree,
     * which is then flattened: on a large network, the first call with enough cases may take a second. There, a case
     * that observes most of the variables still goes alone.
     */
    public boolean usesLanes(long cases) {
        Optional<FlatTree> flat = flat();
        return flat.isPresent() && flat.get().suitsLanes(cases, settings());
    }

    private Optional<FlatTree> flat() {
        boolean byTree = answers instanceof ExactAnswers
                && (options.engine() == Engine.AUTO || options.engine() == Engine.JUNCTION_TREE)
                && options.architecture() == null
                && prepared.unprojected(options.engine()).isEmpty();
        return byTree ? prepared.flat() : Optional.empty();
    }

    /** Runs each of many small pieces of work on one of the threads of a batch. */
    void share(int pieces, ObjIntConsumer<Inference> work) {
        int threads = concurrency();
        int tasks = Math.min(pieces, Math.max(32 * threads, pieces / 256));
        share(threads, tasks, (alone, task) -> {
            int end = (int) ((task + 1L) * pieces / tasks);
            for (int i = (int) ((long) task * pieces / tasks); i < end; i++) {
                work.accept(alone, i);
            }
        });
    }

    /**
     * Runs a worker on each thread that a {@link #batch} would use, for cases that are too many for a list. Each worker gets
     * the inference to ask. The first failure is thrown, once all have ended.
     */
    public void inParallel(Consumer<Inference> worker) {
        int threads = concurrency();
        share(threads, threads, (alone, task) -> worker.accept(alone));
    }

    /** A search of an unprojected form may fill the memory limit with its cache, so it runs alone. */
    private int concurrency() {
        boolean searches = answers instanceof ExactAnswers
                && prepared.unprojected(options.engine()).isPresent();
        return searches ? 1 : prepared.tree().concurrency(settings());
    }

    /**
     * Fewer cases run at once where memory is short, rather than each with less, so that no answer depends on the number
     * of threads. A case that runs alone gets them all.
     */
    private void share(int threads, int tasks, ObjIntConsumer<Inference> work) {
        Settings settings = settings();
        Inference alone =
                with(settings.withThreads(threads == 1 ? settings.threads() : 1).withProgress(Progress.NONE));
        Deadline.NONE.workers(settings.withThreads(threads)).run(tasks, task -> work.accept(alone, task));
    }
}
