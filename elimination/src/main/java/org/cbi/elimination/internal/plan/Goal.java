package org.cbi.elimination.internal.plan;

import static org.cbi.elimination.internal.plan.PlannerTuning.LONGEST_UNASKED_SECONDS;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import org.cbi.core.LimitException;
import org.cbi.core.Semiring;
import org.cbi.core.Settings;
import org.cbi.core.internal.Amounts;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.Refusal;
import org.cbi.core.internal.Storage;
import org.cbi.core.internal.kernel.Factor;

/**
 * What a plan is for.
 *
 * @param runs how many evaluations will share the cost of planning
 */
public record Goal(Task task, int bytesPerEntry, double runs, Settings settings, Deadline deadline) {
    /** What may help any query. What follows it in a refusal depends on the query; see {@link #advising}. */
    static final String GENERAL_ADVICE = "More memory or more evidence may help.";

    /** The engine of a network that works at any width. */
    public static final String ANY_WIDTH = "--engine anytime gives bounds at any width.";

    private static final String PRUNING = "Where the weight sits on few states, --max-error 0.01 may answer within 1%.";

    /** The advice for a best assignment that elimination was asked to find. */
    public static final String SEARCH = "Search (--engine search) needs no wide tables.";

    /** Runs a query that the approximations do not answer. If it is too wide, it gets this advice, if any, instead. */
    public static <R> R advising(String advice, Supplier<R> query) {
        try {
            return query.get();
        } catch (Refusal refusal) {
            throw refusal.kind() == Refusal.Kind.TOO_WIDE ? refusal.advising("", advice) : refusal;
        }
    }

    /** One run in a semiring. */
    public static Goal of(Task task, Semiring<?> semiring, Settings settings, Deadline deadline) {
        return new Goal(task, Storage.kernel(semiring).bytesPerEntry(), 1, settings, deadline);
    }

    /** Whether a plan keeps the memory limit. */
    public boolean fits(Plan plan) {
        return holds(plan.held(task)) && plan.size().largest() <= Factor.MOST_ENTRIES;
    }

    boolean holds(double entries) {
        return entries * bytesPerEntry <= (double) settings.memoryLimit();
    }

    /** The refusal of a model whose own tables fill the memory, however narrow it is. */
    LimitException tooLong(double entries) {
        return new LimitException("The model's own tables do not fit in the memory limit of "
                + Amounts.bytes((double) settings.memoryLimit()) + ". Raise it to "
                + Amounts.bytes(1.1 * entries * bytesPerEntry)
                + " or more.");
    }

    /** The longest predicted time at which a run is started. */
    double patience() {
        return patience(settings);
    }

    /** The longest predicted time at which a run under some settings is started. */
    public static double patience(Settings settings) {
        return Math.max(LONGEST_UNASKED_SECONDS, (double)
                settings.timeLimit().orElse(Duration.ZERO).toSeconds());
    }

    /** The refusal of a model whose tables need this many entries at once. */
    LimitException tooWide(int width, double entries, double seconds) {
        String need = String.format(
                Locale.ROOT,
                "The model is too wide for exact inference: at width %d its tables need %s of memory, and the limit is %s.",
                width,
                Amounts.bytes(entries * bytesPerEntry),
                Amounts.bytes((double) settings.memoryLimit()));
        String slices = seconds == Double.POSITIVE_INFINITY
                ? " No slicing fits it into that."
                : " Within the limit it would take " + Amounts.time(seconds)
                        + " or more; a time limit above that starts it anyway.";
        return new Refusal(
                Refusal.Kind.TOO_WIDE, need + slices + " " + GENERAL_ADVICE, "For a network, " + ANY_WIDTH, PRUNING);
    }
}
