package org.cbi.core.internal.kernel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one call: the caller, and some from the common pool. Waking a thread can take as long as a step of a
 * query does, so one that has helped waits a moment for the next job before it goes back to the pool.
 */
public final class Workers {
    /** The caller alone, who never stops. */
    public static final Workers ONE = new Workers(1, () -> {});

    private static final long SPIN_NANOS = 1_000_000;

    private final int threads;
    private final Runnable checkpoint;

    // Guarded by this.
    private int helpers;

    private volatile @Nullable Job latest;

    /** At most {@code threads} work at once. The checkpoint runs between tasks, and throws to stop the work. */
    public Workers(int threads, Runnable checkpoint) {
        this.threads = threads;
        this.checkpoint = checkpoint;
    }

    public int threads() {
        return threads;
    }

    public Runnable checkpoint() {
        return checkpoint;
    }

    /** The same checkpoint, for work that is already one task of many. */
    public Workers alone() {
        return new Workers(1, checkpoint);
    }

    /** Runs tasks 0 to count − 1, and returns, or throws the first failure, once none is running. */
    public void run(int count, IntConsumer task) {
        if (threads == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                checkpoint.run();
                task.accept(i);
            }
            return;
        }
        var job = new Job(count, task);
        synchronized (this) {
            latest = job;
            for (; helpers < Math.min(threads, count) - 1; helpers++) {
                ForkJoinPool.commonPool().execute(this::help);
            }
        }
        job.work();
        job.await();
    }

    private void help() {
        for (long idleSince = System.nanoTime(); ; Thread.onSpinWait()) {
            Job job = latest;
            if (job != null && job.isOpen()) {
                job.work();
                idleSince = System.nanoTime();
            } else if (isWaitOver(idleSince) && retire()) {
                return;
            }
        }
    }

    /** A helper that went on waiting while the pool has other work would be missing from the next call's. */
    private static boolean isWaitOver(long idleSince) {
        return System.nanoTime() - idleSince > SPIN_NANOS
                || ForkJoinPool.commonPool().hasQueuedSubmissions();
    }

    private synchronized boolean retire() {
        Job job = latest;
        boolean idle = job == null || !job.isOpen();
        helpers -= idle ? 1 : 0;
        return idle;
    }

    private final class Job {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore finished = new Semaphore(0);
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Job(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        boolean isOpen() {
            return next.get() < count;
        }

        void work() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        checkpoint.run();
                        task.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    finished.release();
                }
            }
        }

        void await() {
            long start = System.nanoTime();
            while (finished.availablePermits() < count && System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            }
            finished.acquireUninterruptibly(count);
            if (failure.get() instanceof RuntimeException e) {
                throw e;
            } else if (failure.get() instanceof Error e) {
                throw e;
            }
        }
    }
}
