package org.cbi.conditioning.internal.sat;

import org.cbi.core.internal.IntList;

/** A constraint that removes states itself, where clauses would be too many. It has no state, so threads may share it. */
public interface Propagator {
    /** Takes the literals that a propagator finds. */
    @FunctionalInterface
    interface Consequences {
        /** Makes a literal true. If it is false already, that is a conflict, and the result is false. */
        boolean imply(int literal);
    }

    /** The atoms whose assignment may let it remove more. */
    int[] watched();

    /** Implies what follows from the trail, and stops with false at a conflict. */
    boolean propagate(LiteralTrail trail, Consequences consequences);

    /** Adds false literals, from among the first {@code before} of the trail, whose falsity implies a literal. */
    void explain(LiteralTrail trail, int literal, int before, IntList reason);

    /** About how many steps one call takes. */
    int work();
}
