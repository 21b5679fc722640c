package org.cbi.core.internal;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cbi.core.LimitException;

/**
 * A limit whose advice is kept apart from its reason. An engine knows why it stopped, but only its callers know which
 * other ways would answer their query, so they may replace that part. The message is all the parts in turn.
 */
public final class Refusal extends LimitException {
    private static final long serialVersionUID = 1;

    /** What callers need to know of the reason. */
    public enum Kind {
        /** Tables are too wide, so other methods may answer. */
        TOO_WIDE,
        /** Not even the anytime engine would answer. */
        UNBOUNDED,
        OTHER
    }

    private final Kind kind;
    private final String reason;

    private final String advice;

    /**
     * Each part is whole sentences, or empty.
     *
     * @param anytime what recommends the anytime engine, which the command replaces by the very call to run
     * @param advice what recommends any other method
     */
    public Refusal(Kind kind, String reason, String anytime, String advice) {
        super(joined(reason, anytime, advice));
        this.kind = kind;
        this.reason = reason;

        this.advice = advice;
    }

    /** Any other limit is all reason. */
    public static Refusal of(LimitException limit) {
        return limit instanceof Refusal refusal
                ? refusal
                : new Refusal(Kind.OTHER, String.valueOf(limit.getMessage()), "", "");
    }

    public Kind kind() {
        return kind;
    }

    /** The same reason, with other advice. */
    public Refusal advising(String otherAnytime, String otherAdvice) {
        return new Refusal(kind, reason, otherAnytime, otherAdvice);
    }

    /** A copy that recommends the anytime engine by these words alone, and last. */
    public Refusal endingWith(String call) {
        return new Refusal(kind, joined(reason, advice), call, "");
    }

    private static String joined(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }
}
