package org.cbi.bayesnet.internal.map;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cbi.core.LimitException;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.routing.internal.Subject;
import org.cbi.routing.internal.anytime.Estimate;
import org.cbi.routing.internal.anytime.RoundClock;
import org.cbi.routing.internal.anytime.Sum;
import org.cbi.routing.internal.anytime.SumRefinement;

/** Replaces the lower bounds in a {@link Standing} by exact weights, or where those are too dear, by better bounds. */
final class Weigher {
    private final Instance<Double> instance;
    private final BitSet maximised;
    private final Standing standing;

    /** The last budget that was too small. The sums of all assignments have one shape, so little more is no use either. */
    private double failed;

    Weigher(Instance<Double> instance, BitSet maximised, Standing standing) {
        this.instance = instance;
        this.maximised = maximised;
        this.standing = standing;
    }

    /** Weighs the listed assignments, best first, until one would take more seconds than these. Says if none is left. */
    boolean weighListed(double seconds) {
        for (int[] states : standing.unweighed()) {
            if (seconds <= 2 * failed) {
                return false;
            }
            OptionalDouble total = Weights.total(Weights.fixing(instance, maximised, states), seconds);
            if (total.isEmpty()) {
                failed = seconds;
                return false;
            }
            standing.offer(states, total.getAsDouble(), true);
        }
        return true;
    }

    /** Shares some seconds among the listed assignments and some rivals, whose first bounds were too poor to be listed. */
    void raiseLowerBounds(Collection<int[]> rivals, double seconds) {
        Map<List<Integer>, int[]> distinct = new LinkedHashMap<>();
        Stream.concat(standing.unweighed().stream(), rivals.stream())
                .forEach(states -> distinct.putIfAbsent(standing.key(states), states));
        distinct.values().forEach(states -> raise(states, seconds / distinct.size()));
    }

    private void raise(int[] states, double seconds) {
        Instance<Double> rest = Weights.fixing(instance, maximised, states);
        if (rest.isEmpty()) {
            return;
        }
        var sum = new SumRefinement(new Subject<>(rest), Sum.TOTAL, RoundClock.until(instance.deadline()));
        try {
            sum.round(seconds);
        } catch (LimitException stopped) {
            // What it has found still holds, and the caller sees the deadline for itself.
        }
        if (sum.hasAnswer()) {
            Estimate found = sum.estimate();
            standing.offer(states, found.exact() ? found.value() : found.lower(), found.exact());
        }
        instance.deadline().check();
    }
}
