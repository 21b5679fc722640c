package org.cbi.routing.internal.anytime;

import org.cbi.core.LimitException;
import org.cbi.core.internal.Deadline;

/** The time by which a {@link SumRefinement} shares out its work. One that counts steps makes a run repeat. */
public interface RoundClock {
    /** The seconds since some moment. */
    double seconds();

    /** Runs between small steps of the work, on any thread, and throws a {@link LimitException} to end it. */
    void check();

    /** Real time, which ends at a deadline or when this thread is interrupted. */
    static RoundClock until(Deadline deadline) {
        Thread owner = Thread.currentThread();
        long start = System.nanoTime();
        return new RoundClock() {
            @Override
            public double seconds() {
                return (System.nanoTime() - start) / 1e9;
            }

            @Override
            public void check() {
                if (owner.isInterrupted()) {
                    throw new LimitException("Interrupted before there was an answer.");
                }
                deadline.check();
            }
        };
    }
}
