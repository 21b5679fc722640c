package org.cbi.search.tasks;

import java.util.Optional;
import org.cbi.core.Confidence;
import org.cbi.core.Status;

/**
 * A count, or the best that a time limit allowed in its place.
 *
 * @param status {@link Status#EXACT} or {@link Status#BOUNDED}
 * @param count the count or its estimate, which is {@link Count#whole} only if it is exact
 * @param log10Lower a guaranteed lower bound on {@link Count#log10}; −∞ if no solution has been found
 * @param log10Upper a guaranteed upper bound
 * @param log10Confidence where samples put it, if some were drawn
 */
public record CountEstimate(
        Status status, Count count, double log10Lower, double log10Upper, Optional<Confidence> log10Confidence) {
    /** An exact count. */
    static CountEstimate of(Count count) {
        return new CountEstimate(Status.EXACT, count, count.log10(), count.log10(), Optional.empty());
    }
}
