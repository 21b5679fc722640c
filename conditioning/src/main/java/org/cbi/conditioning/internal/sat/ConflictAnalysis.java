package org.cbi.conditioning.internal.sat;

import static org.cbi.conditioning.internal.sat.Literals.atom;
import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.function.IntConsumer;
import org.cbi.core.internal.IntList;

/** Learns a clause from a conflict, by resolving back to the first unique implication point (Zhang and others 2001). */
final class ConflictAnalysis {
    /** How far back a literal is followed to show that the others imply it (Sörensson and Biere 2009). */
    private static final int DEEPEST_MINIMISATION = 30;

    private static final byte IMPLIED = 1;
    private static final byte NEEDED = 2;

    private final UnitPropagation propagation;
    private final LiteralTrail trail;
    private final IntConsumer involved;
    private final byte[] marks;
    private final IntList marked = new IntList();
    private final IntList pending = new IntList();
    private final IntList learned = new IntList();

    /** {@code involved} hears of each atom that takes part in a conflict. */
    ConflictAnalysis(UnitPropagation propagation, IntConsumer involved) {
        this.propagation = propagation;
        this.involved = involved;
        trail = propagation.trail;
        marks = new byte[trail.levels.length];
    }

    /**
     * A clause that the theory implies and the trail breaks. Its first literal is alone on the latest of its levels, and
     * its second is the latest of the rest. {@link Literals#FALSE} pads it to those two.
     */
    int[] learn() {
        pending.clear();
        propagation.conflict(pending);
        int level = 0;
        for (int i = 0; i < pending.size(); i++) {
            level = Math.max(level, trail.levelOf(pending.get(i)));
        }
        learned.clear();
        learned.add(Literals.FALSE);
        if (level > 0) {
            resolve(level);
            minimise();
        }
        while (!marked.isEmpty()) {
            marks[marked.pop()] = 0;
        }
        if (learned.size() == 1) {
            learned.add(Literals.FALSE);
        }
        int[] clause = learned.toArray();
        for (int i = 2; i < clause.length; i++) {
            if (trail.levelOf(clause[i]) > trail.levelOf(clause[1])) {
                int later = clause[i];
                clause[i] = clause[1];
                clause[1] = later;
            }
        }
        return clause;
    }

    /** The number of different levels that the literals of a clause lie on, or a few less. */
    int levelCount(int[] clause) {
        long levels = 0;
        for (int literal : clause) {
            levels |= 1L << trail.levelOf(literal);
        }
        return Long.bitCount(levels);
    }

    private void resolve(int level) {
        int unresolved = 0;
        for (int position = trail.end(level) - 1; ; position--) {
            while (!pending.isEmpty()) {
                int literal = pending.pop();
                if (marks[atom(literal)] == 0 && trail.levelOf(literal) > 0) {
                    mark(literal, IMPLIED);
                    involved.accept(atom(literal));
                    if (trail.levelOf(literal) == level) {
                        unresolved++;
                    } else {
                        learned.add(literal);
                    }
                }
            }
            int literal = trail.get(position);
            if (marks[atom(literal)] != 0) {
                if (--unresolved == 0) {
                    learned.set(0, not(literal));
                    return;
                }
                propagation.reason(literal, pending);
            }
        }
    }

    private void minimise() {
        int kept = 1;
        for (int i = 1; i < learned.size(); i++) {
            if (!follows(learned.get(i), 0)) {
                learned.set(kept++, learned.get(i));
            }
        }
        learned.truncate(kept);
    }

    /** Whether a literal is false because other literals of the learned clause are. */
    private boolean follows(int literal, int depth) {
        if (trail.reasons[atom(literal)] == LiteralTrail.DECISION || depth > DEEPEST_MINIMISATION) {
            return false;
        }
        int start = pending.size();
        propagation.reason(not(literal), pending);
        boolean follows = true;
        while (follows && pending.size() > start) {
            int cause = pending.pop();
            if (trail.levelOf(cause) > 0) {
                if (marks[atom(cause)] == 0) {
                    mark(cause, follows(cause, depth + 1) ? IMPLIED : NEEDED);
                }
                follows = marks[atom(cause)] == IMPLIED;
            }
        }
        pending.truncate(start);
        return follows;
    }

    private void mark(int literal, byte mark) {
        marks[atom(literal)] = mark;
        marked.add(atom(literal));
    }
}
