package org.cbi.routing.internal.anytime;

import java.util.ArrayList;
import java.util.List;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.minibucket.Footprint;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.minibucket.OptimisedMiniBuckets;
import org.cbi.elimination.internal.minibucket.Partition;
import org.jspecify.annotations.Nullable;

/** Mini-buckets that grow from round to round, as far as the round's time and the memory allow. */
final class RisingBuckets {
    /** The passes that mini-buckets should have time for, the fewest that they get, and the most. */
    private static final double PLANNED_PASSES = 7;

    private static final int FEWEST_PASSES = 3;
    private static final int MOST_PASSES = 60;

    /** Passes end once the last three have together closed less than this share of the gap. */
    private static final double LEAST_GAIN = 0.005;

    // Work is counted in the entries of a cut bucket in one pass.
    private static final double EXACT_ENTRY_WORK = 0.4;
    private static final double MINI_BUCKET_WORK = 100;

    /** The seconds for that work, until a pass is long enough to show the truth and not the compiler's warming up. */
    private static final double FIRST_RATE = 4e-8;

    private static final double LEAST_TIMED_WORK = 3e5;

    /** The work that even the shortest round affords. Smaller mini-buckets would save next to nothing. */
    private static final double LEAST_WORK = 2e6;

    /** The share of the memory that messages may keep from the beams. */
    private static final double MESSAGES_SHARE = 0.7;

    private final OpenGraph<Double> open;
    private final Sum.Detail detail;
    private final double memory;
    private final BestKnown known;
    private final RoundClock clock;
    private final Workers workers;
    private @Nullable OptimisedMiniBuckets buckets;
    private double entriesEach = 1;
    private double rate = FIRST_RATE;

    RisingBuckets(
            OpenGraph<Double> open,
            Sum.Detail detail,
            double memory,
            BestKnown known,
            RoundClock clock,
            Workers workers) {
        this.open = open;
        this.detail = detail;
        this.memory = memory;
        this.known = known;
        this.clock = clock;
        this.workers = workers;
    }

    /** Grows and optimises the mini-buckets for so long. If that went faster than predicted, it grows them once more. */
    OptimisedMiniBuckets rise(double seconds) {
        double until = clock.seconds() + seconds;
        Partition first = optimise(largest(seconds), MOST_PASSES, until).partition();
        double left = until - clock.seconds();
        Partition larger = left < seconds / 3 || known.isZero() ? first : largest(left);
        return optimise(larger, larger.entries() == first.entries() ? 0 : MOST_PASSES, until);
    }

    /** The largest mini-buckets that some seconds allow, and never smaller ones than the last round's. */
    private Partition largest(double seconds) {
        double until = clock.seconds() + seconds / 4;
        double affordable = Math.max(LEAST_WORK, seconds / rate);
        Partition best = buckets == null ? Partition.byEntries(open, entriesEach) : buckets.partition();
        double each = entriesEach;
        while (best.isSplit()
                && each < 1 << 28
                && (clock.seconds() < until || PLANNED_PASSES * best.entries() < LEAST_WORK)) {
            clock.check();
            each *= each < 256 ? 4 : 2;
            Partition next = Partition.byEntries(open, each);
            Footprint footprint = footprint(next);
            if (footprint.peakBytes() > memory
                    || heldBytes(footprint) > MESSAGES_SHARE * memory
                    || work(next, PLANNED_PASSES) > Math.max(affordable, 1.1 * work(best, PLANNED_PASSES))) {
                break;
            }
            best = next.entries() == best.entries() ? best : next;
            entriesEach = each;
        }
        return best;
    }

    /** Makes passes until they gain little or a time comes. With the last round's partition, it goes on from there. */
    @SuppressWarnings("ReferenceEquality") // the same object
    OptimisedMiniBuckets optimise(Partition partition, int passes, double until) {
        boolean fresh = buckets == null || buckets.partition() != partition;
        if (buckets == null || fresh) {
            buckets = new OptimisedMiniBuckets(open, partition, variable -> false, detail == Sum.Detail.NONE, workers);
        }
        OptimisedMiniBuckets current = buckets;
        double work = work(partition, 1) - work(partition, 0);
        List<Double> bounds = new ArrayList<>();
        for (int pass = 1; pass <= passes; pass++) {
            double start = clock.seconds();
            double bound = current.pass();
            bounds.add(bound);
            known.offerBounds(Double.NEGATIVE_INFINITY, bound);
            double took = clock.seconds() - start;
            rate = pass > 1 && work > LEAST_TIMED_WORK ? took / work : rate;
            double gap = Math.min(bound - known.lower(), 3 * (bounds.get(0) - bound) + 1);
            if (!partition.isSplit()
                    || bound == Double.NEGATIVE_INFINITY
                    || (clock.seconds() + took > until && (pass >= FEWEST_PASSES || !fresh))
                    || (pass > 4 && bounds.get(pass - 4) - bound <= LEAST_GAIN * gap)) {
                break;
            }
        }
        return current;
    }

    /** The memory that these mini-buckets leave for a search. */
    double spareBytes(Partition partition) {
        return Math.max((1 - MESSAGES_SHARE) * memory, memory - heldBytes(footprint(partition)));
    }

    private Footprint footprint(Partition partition) {
        return Footprint.of(open, partition, detail == Sum.Detail.NONE);
    }

    /** Marginals need two more sets of tables: one for the samples, and one for the floors. */
    private double heldBytes(Footprint footprint) {
        return footprint.heldBytes() * (detail == Sum.Detail.MARGINALS ? 3 : 1);
    }

    private double work(Partition partition, double passes) {
        Footprint footprint = footprint(partition);
        return EXACT_ENTRY_WORK * footprint.exactEntries()
                + passes * (footprint.entries() + MINI_BUCKET_WORK * footprint.miniBuckets());
    }
}
