package org.cbi.junctiontree.internal.flat;

import static org.cbi.core.internal.kernel.ProgramKernel.LANES;
import static org.cbi.core.internal.kernel.ProgramKernel.ORIGIN;
import static org.cbi.junctiontree.internal.flat.FlatTuning.TERMS_BEFORE_VECTORS;
import static org.cbi.junctiontree.internal.flat.FlatTuning.TERMS_PER_ROUND;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.cbi.core.internal.kernel.ProgramKernel;
import org.jspecify.annotations.Nullable;

/**
 * Finds when lanes have become faster than one case at a time. Until the JVM has compiled the vector kernel, it is dozens
 * of times slower, so it practises on a short run meanwhile. Both ways give the same bits, so the clock decides no
 * answer. Safe to share between threads.
 */
final class VectorTrial {
    private static final int SUMS = 24;
    private static final int WINS = 3;

    private final double[] slots = new double[ORIGIN + 2 * LANES];
    private final long[] flags = new long[LANES];
    private final int[] code = new int[SUMS * 5];
    private final AtomicLong untilRound = new AtomicLong(TERMS_BEFORE_VECTORS);
    private final Lock turn = new ReentrantLock();
    private Optional<ProgramKernel> kernel = Optional.empty();
    private volatile int wins;
    private volatile boolean practising;

    VectorTrial() {
        Arrays.fill(slots, 1);
        // Sums of one, two and three terms in turn, from slot 0 into slot 1.
        for (int sum = 0, at = -1; sum < SUMS; sum++) {
            at += 3 + 2 * (sum % 3);
            code[at] = ~1;
        }
    }

    /** Whether so many more terms should go in lanes. If not, they count towards that. */
    boolean isWon(long more, boolean bounded) {
        if (wins < WINS && untilRound.addAndGet(-more) < 0 && turn.tryLock()) {
            try {
                practise(1 + more / TERMS_PER_ROUND, bounded ? null : flags);
            } finally {
                turn.unlock();
            }
        }
        return wins >= WINS;
    }

    boolean isPractising() {
        return practising;
    }

    private void practise(long rounds, long @Nullable [] watched) {
        kernel = kernel.or(ProgramKernel::inLanes);
        for (long round = 0; kernel.isPresent() && round < rounds && wins < WINS; round++) {
            long start = System.nanoTime();
            kernel.get().products(code, slots, watched);
            kernel.get().weighted(code, slots, slots, watched);
            long between = System.nanoTime();
            ProgramKernel.one(code, slots, slots);
            wins = between - start < 2 * LANES * (System.nanoTime() - between) ? wins + 1 : 0;
        }
        untilRound.set(kernel.isPresent() ? TERMS_PER_ROUND : Long.MAX_VALUE);
        practising = kernel.isPresent() && wins < WINS;
    }
}
