package org.cbi.bayesnet.internal.tolerance;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.cbi.bayesnet.internal.epsilon.PrunedCase;
import org.cbi.core.internal.Refusal;

/** The best interval that a query has reached, in decimal logarithms, for its refusal if it gets no further. */
final class Bracket {
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;

    /** The width of the marginals' intervals, or 0 if none are asked for. It may be 1 even where the total is known. */
    private double width;

    Bracket(boolean ofMarginals) {
        width = ofMarginals ? 1 : 0;
    }

    boolean isClosed() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    void narrowMarginals(double otherWidth) {
        width = Math.min(width, otherWidth);
    }

    void tighten(double otherLower, double otherUpper) {
        lower = Math.max(lower, otherLower);
        upper = Math.min(upper, otherUpper);
    }

    /** The refusal, with no advice of another method. */
    Refusal shortfall(double error, String quantity) {
        String reached = Double.isInfinite(lower) && Double.isInfinite(upper)
                ? "No interval was reached."
                : "The best interval for log10 of " + quantity + " is [" + text(lower, RoundingMode.FLOOR) + ", "
                        + text(upper, RoundingMode.CEILING)
                        + (width > 0 ? "], and the error of a marginal is up to " : "], whose error is up to ")
                        + text(width > 0 ? width : PrunedCase.share(lower, upper), RoundingMode.CEILING) + ".";
        String cause = Thread.currentThread().isInterrupted() ? "Interrupted" : "The limits were reached";
        return new Refusal(
                Refusal.Kind.OTHER,
                cause + " before the error was below " + text(error) + ". " + reached
                        + " Allow more time or a larger error.",
                "",
                "");
    }

    private static String text(double value, RoundingMode outwards) {
        return Double.isInfinite(value)
                ? (value < 0 ? "-infinity" : "infinity")
                : text(BigDecimal.valueOf(value).setScale(6, outwards).doubleValue());
    }

    private static String text(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
