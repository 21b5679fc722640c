package org.cbi.junctiontree.internal;

import java.util.function.Function;
import org.cbi.core.Semiring;
import org.cbi.core.Settings;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.run.Inputs;
import org.cbi.elimination.internal.run.Schedule;

/** A schedule and the scratch space that has been made for it, which callers borrow. Safe to share between threads. */
final class Compiled<V> {
    private final Schedule<V> schedule;
    private final Sources sources;
    private final int use;
    private final Pool<Propagation<V>> idle = new Pool<>();

    /** For the use {@link Contraction#FIXED}, every case must have the same live states and drop no factor. */
    Compiled(FactorGraph<V> graph, Plan plan, int use) {
        schedule = new Schedule<>(graph, plan);
        sources = new Sources(schedule);
        this.use = use;
    }

    Plan plan() {
        return schedule.plan();
    }

    <R> R run(Inputs<V> next, Query<V> query, Function<Beliefs<V>, R> reader) {
        Propagation<V> propagation = idle.take();
        if (propagation == null) {
            propagation = create(next, query.settings());
        }
        R result = reader.apply(propagation.run(next, query.targets(), query.workers()));
        idle.give(propagation);
        return result;
    }

    private Propagation<V> create(Inputs<V> first, Settings settings) {
        var propagation = new Propagation<>(schedule, sources, use, settings.memoryLimit());
        Semiring<V> semiring = schedule.graph().semiring();
        if (use == Contraction.FIXED
                && (semiring.is(Semiring.Property.MONOTONIC) || semiring.is(Semiring.Property.IDEMPOTENT_PLUS))) {
            propagation.skipZeros(first.live());
        }
        return propagation;
    }
}
