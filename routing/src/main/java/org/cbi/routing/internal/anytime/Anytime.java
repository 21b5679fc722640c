package org.cbi.routing.internal.anytime;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cbi.core.LimitException;
import org.cbi.core.Settings;
import org.cbi.core.internal.Deadline;
import org.cbi.routing.internal.Attempt;
import org.cbi.routing.internal.Question;
import org.cbi.routing.internal.Subject;
import org.jspecify.annotations.Nullable;

/**
 * Shares a time limit between the exact engines and a {@link SumRefinement}. Quick tables answer at once. Otherwise a
 * short round of bounds comes first, so that there is an answer whenever the work is stopped. Then the exact engines get
 * a turn if they have a chance, and the bounds get all the time that is left.
 */
public final class Anytime<V, R> {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(10);

    /** The seconds that the first two bounds may take, under a limit that is shorter. */
    private static final double GRACE_SECONDS = 4;

    /** Tables need no bounds before them if they are predicted to take less than the first round, and than this. */
    private static final double QUICK_SECONDS = 0.3;

    /** A turn of quick tables is never shorter than this, since loading their code takes a while. */
    private static final double SHORTEST_TURN = 0.5;

    // Shares of the time limit.
    private static final double FIRST_ROUND = 0.03;
    private static final double PLANNING = 0.2;
    private static final double CONDITIONING = 0.4;

    /** The shares of the time left that tables may be predicted to take, and may take. Predictions are rough. */
    private static final double PREDICTED_TABLES = 0.6;

    private static final double TABLES = 0.9;

    /** The share of the time left that the rounds plan for. The rest is for a late step, and for the marginals. */
    private static final double ROUNDS = 0.96;

    /** Makes one form of a sum, which must have these limits. */
    public interface Form<T> extends BiFunction<Settings, Deadline, T> {}

    /**
     * One sum, and how its answer is read.
     *
     * @param question the sum as the exact engines take it
     * @param weights the same sum in doubles
     * @param inDoubles whether the exact answer has no more digits than a double
     */
    public record Query<V, R>(
            Form<Question<V>> question,
            Function<Attempt<V>, R> exact,
            Form<Subject<Double>> weights,
            Function<SumRefinement, R> bounded,
            boolean inDoubles) {}

    private final Query<V, R> query;
    private final Sum sum;
    private final Settings settings;
    private final Deadline deadline;
    private final double seconds;

    /** Dropped after its last turn, with all the memory that it holds. */
    private @Nullable ExactTurns<V, R> exact;

    private Anytime(Query<V, R> query, Sum sum, Settings settings) {
        this.query = query;
        this.sum = sum;
        this.settings = settings;
        deadline = Deadline.of(settings);
        seconds = deadline.secondsLeft();
    }

    /** The settings, with the default time limit if they have none. */
    public static Settings limited(Settings settings) {
        return settings.timeLimit().isPresent() ? settings : settings.withTimeLimit(DEFAULT_LIMIT);
    }

    /**
     * The exact answer if it fits the limits, and else the best that there is at the time limit or an interruption.
     *
     * @throws LimitException if not even the first bound was finished
     */
    public static <V, R> R answer(Query<V, R> query, Sum sum, Settings settings) {
        return new Anytime<>(query, sum, limited(settings)).answer();
    }

    private R answer() {
        Deadline end = Deadline.after(Math.max(GRACE_SECONDS, seconds));
        Optional<R> answer = quickly();
        if (answer.isPresent()) {
            return answer.get();
        }
        Subject<Double> weights = query.weights.apply(settings, end);
        if (!hasTables(weights)) {
            return turns().byRoute(Math.max(SHORTEST_TURN, deadline.secondsLeft()));
        }
        boolean samples = sum.detail() == Sum.Detail.SAMPLES;
        var refinement = new SumRefinement(weights, sum, RoundClock.until(end));
        try {
            refinement.round(Math.min(FIRST_ROUND * seconds, 1));
            if (!refinement.hasSolution() && !refinement.isDone()) {
                refinement.round(Math.min(FIRST_ROUND * seconds, 1));
            }
            // A stream of samples needs mini-buckets that no deadline has cut short.
            end.moveTo(samples ? Double.POSITIVE_INFINITY : deadline.secondsLeft());
            // Bounds that have closed are still not the exact answer, which may fit too.
            boolean enough = (refinement.isExact() && query.inDoubles) || (refinement.isDone() && sum.error() > 0);
            answer = enough ? Optional.empty() : slowly();
            exact = null;
            if (answer.isEmpty()) {
                refinement.improve(ROUNDS * deadline.secondsLeft());
            }
        } catch (LimitException stopped) {
            if (samples || !refinement.hasAnswer()) {
                throw stopped;
            }
        }
        return answer.orElseGet(() -> query.bounded.apply(refinement));
    }

    private ExactTurns<V, R> turns() {
        if (exact == null) {
            exact = new ExactTurns<>(query, settings);
        }
        return exact;
    }

    private Optional<R> quickly() {
        double predicted = Math.min(QUICK_SECONDS, Math.max(FIRST_ROUND * seconds, QUICK_SECONDS / 10));
        double turn = Math.max(SHORTEST_TURN, PLANNING * seconds);
        return turns().plan(predicted, turn) ? turns().byTables(2 * turn) : Optional.empty();
    }

    private Optional<R> slowly() {
        double predicted = PREDICTED_TABLES * deadline.secondsLeft() * Math.sqrt(settings.threads());
        return turns().plan(predicted, Math.min(PLANNING * seconds, deadline.secondsLeft()))
                ? turns().byTables(TABLES * deadline.secondsLeft())
                : turns().byConditioning(Math.min(CONDITIONING * seconds, deadline.secondsLeft()));
    }

    /** With a constraint too wide for a table, or a domain that pruning has emptied, only an exact engine can answer. */
    private static boolean hasTables(Subject<Double> weights) {
        try {
            return !weights.tables().isEmpty();
        } catch (LimitException tooWide) {
            return false;
        }
    }
}
