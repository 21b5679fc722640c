package org.cbi.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;

/**
 * Generalised arc consistency: removes states until every relation has a live tuple for each live state of its
 * variables. The result is unique (Definitions 13 and 14). Mutable; {@link #copy} a closure to narrow it again and again.
 */
public final class Closure {
    /** The {@link #cause} of a state that no relation removed. */
    public static final int GIVEN = -1;

    private final Relation[] relations;
    private final int[][] relationsOf;
    private final int[] supportsStart;

    private final LiveStates live;
    private final int[] supports;

    /** For each state, one more than its {@link #cause}. */
    private final int[] causes;

    private final int[] queue;
    private final boolean[] queued;
    private int head;
    private int waiting;
    private int emptied = -1;

    /** Takes over the live states. Nothing is removed before {@link #propagate}. */
    public Closure(List<Relation> relations, LiveStates live) {
        this.relations = relations.toArray(new Relation[0]);
        this.live = live;
        int count = relations.size();
        int[][] watched = new int[count][];
        supportsStart = new int[count + 1];
        for (int r = 0; r < count; r++) {
            Relation relation = this.relations[r];
            watched[r] = relation.isUniversal() ? new int[0] : relation.variables;
            int states = 0;
            for (int variable : watched[r]) {
                states += live.sizes()[variable];
            }
            supportsStart[r + 1] =
                    Math.addExact(supportsStart[r], Math.multiplyExact(states, relation.supportLength()));
        }
        relationsOf = FactorGraph.incidence(live.sizes().length, watched);
        supports = new int[supportsStart[count]];
        causes = new int[count == 0 ? 0 : live.total()];
        queue = new int[count];
        queued = new boolean[count];
        for (int v = 0; v < relationsOf.length; v++) {
            changed(v, GIVEN);
        }
    }

    private Closure(Closure other) {
        relations = other.relations;
        relationsOf = other.relationsOf;
        supportsStart = other.supportsStart;
        live = other.live.copy();
        supports = other.supports.clone();
        causes = other.causes.clone();
        queue = other.queue.clone();
        queued = other.queued.clone();
        head = other.head;
        waiting = other.waiting;
        emptied = other.emptied;
    }

    /**
     * The closure of the entries that are not zero. In a semiring that is not eliminative, it removes nothing. Only the
     * factors that have a zero become relations, so a {@link #cause} is not the number of a factor.
     */
    public static Closure of(FactorGraph<?> graph, LiveStates live) {
        List<Relation> relations = new ArrayList<>();
        for (Factor<?> factor : graph.factors()) {
            if (factor.cells().hasZero()) {
                relations.add(relation(factor, graph.sizes()));
            }
        }
        return new Closure(relations, live);
    }

    /** The entries of a factor that are not zero. */
    public static Relation relation(Factor<?> factor, int[] sizes) {
        int[] axisSizes = Factor.axisSizes(factor.variables(), sizes);
        return Relation.dense(
                factor.variables(), axisSizes, index -> !factor.cells().isZero(index));
    }

    public Closure copy() {
        return new Closure(this);
    }

    /** The states that are left: a view, to be narrowed only through this closure. */
    public LiveStates live() {
        return live;
    }

    /** The relation that removed a state, or {@link #GIVEN}. */
    public int cause(int variable, int state) {
        return relations.length == 0 ? GIVEN : causes[live.start(variable) + state] - 1;
    }

    /** Whether there is any relation to prune by. */
    public boolean hasRelations() {
        return relations.length > 0;
    }

    /** The variable that has no state left, or −1. */
    public int emptied() {
        return emptied;
    }

    /** Removes every state of a variable but one. */
    public void fix(int variable, int state) {
        int before = live.count(variable);
        live.fix(variable, state);
        if (live.count(variable) < before) {
            changed(variable, GIVEN);
        }
    }

    /** Removes the states of a variable that fail a test. */
    public void retain(int variable, IntPredicate kept) {
        int before = live.count(variable);
        live.retain(variable, kept);
        if (live.count(variable) < before) {
            changed(variable, GIVEN);
        }
    }

    /** Removes states until none lacks support, or a domain is empty, in which case it returns false. */
    public boolean propagate() {
        while (waiting > 0 && emptied < 0) {
            int relation = queue[head];
            head = head + 1 == queue.length ? 0 : head + 1;
            waiting--;
            queued[relation] = false;
            revise(relation);
        }
        return emptied < 0;
    }

    /** A state that a relation removes was in none of its live tuples, so one pass leaves the relation consistent. */
    private void revise(int r) {
        Relation relation = relations[r];
        int length = relation.supportLength();
        int at = supportsStart[r];
        for (int position = 0; position < relation.variables.length && emptied < 0; position++) {
            int variable = relation.variables[position];
            int before = live.count(variable);
            for (int state = 0; state < live.sizes()[variable]; state++, at += length) {
                if (live.contains(variable, state) && !relation.seek(position, state, supports, at, live)) {
                    live.remove(variable, state);
                    causes[live.start(variable) + state] = r + 1;
                }
            }
            if (live.count(variable) < before) {
                changed(variable, r);
            }
        }
    }

    private void changed(int variable, int cause) {
        if (live.count(variable) == 0 && emptied < 0) {
            emptied = variable;
        }
        for (int relation : relationsOf[variable]) {
            if (relation != cause && !queued[relation]) {
                queued[relation] = true;
                int tail = head + waiting++;
                queue[tail < queue.length ? tail : tail - queue.length] = relation;
            }
        }
    }
}
