package org.cbi.conditioning.internal.sat;

import static org.cbi.conditioning.internal.sat.Literals.atom;
import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.Arrays;
import org.cbi.core.internal.IntList;

/**
 * Conflict-driven clause learning under a caller's decisions, which it never undoes. The caller {@linkplain #assume
 * assumes} literals, asks whether some atoms can be {@linkplain #satisfy satisfied}, and {@linkplain #backtrack
 * backtracks}. One thread owns it.
 */
public final class SatSolver {
    /** Whether there is a solution. */
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    /** Restarts follow Luby's sequence, in units of this many conflicts. */
    private static final int RESTART_CONFLICTS = 100;

    /**
     * Where solutions abound, a learned clause is visited far more often than it prunes, so few are kept. The limit grows by
     * a step whenever it is reached, and at each restart, which is the sign of a hard search.
     */
    private static final int FIRST_LEARNED_LIMIT = 1000;

    private static final int LEARNED_LIMIT_STEP = 30;

    private final UnitPropagation propagation;
    private final LiteralTrail trail;
    private final Clauses clauses;
    private final ConflictAnalysis analysis;
    private final Activity activity;
    private final Runnable checkpoint;

    /** For each atom, the literal to try first, and the one that the last solution had. */
    private final int[] phases;

    private final int[] solution;

    /** For each atom, the last call of {@link #satisfy} whose scope held it. */
    private final int[] scopes;

    private int call;

    /**
     * Pairs of a learned clause and the level at which it implied its literal, where a lower level would have done. No
     * watch notices that such a clause is unit again after backtracking, so it goes to {@link #missed}.
     */
    private final IntList late = new IntList();

    private final IntList missed = new IntList();
    private int learnedLimit = FIRST_LEARNED_LIMIT;
    private long conflicts;
    private boolean consistent = true;

    /** The checkpoint runs at each conflict, and throws to stop the work. */
    public SatSolver(Theory theory, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        propagation = new UnitPropagation(theory);
        trail = propagation.trail;
        clauses = propagation.clauses;
        activity = new Activity(theory.atoms());
        analysis = new ConflictAnalysis(propagation, this::bump);
        phases = new int[theory.atoms()];
        Arrays.setAll(phases, atom -> not(Literals.of(atom)));
        solution = phases.clone();
        scopes = new int[theory.atoms()];
        for (int[] clause : theory.clauses()) {
            if (clause.length < 2) {
                consistent &= clause.length == 1 && propagation.imply(clause[0], LiteralTrail.DECISION);
            }
        }
        consistent = consistent && propagation.propagate();
    }

    public LiteralTrail trail() {
        return trail;
    }

    /** False once the theory is known to have no solution at all. */
    public boolean isConsistent() {
        return consistent;
    }

    /** A count of elementary steps so far: a clock that gives the same reading on every run. */
    public long work() {
        return propagation.work();
    }

    /** From 0 to 1: how much an atom has taken part in recent conflicts. */
    public double activity(int atom) {
        return activity.of(atom);
    }

    /** The literal of an atom in the last solution that {@link #satisfy} found for it. */
    public int solution(int atom) {
        return solution[atom];
    }

    /** Has {@link #satisfy} try a literal before its negation. */
    public void prefer(int literal) {
        phases[atom(literal)] = literal;
    }

    /** Opens a level on which a literal is true, and propagates. After false, the caller must {@link #backtrack}. */
    public boolean assume(int literal) {
        trail.open();
        if (!consistent || !propagation.imply(literal, LiteralTrail.DECISION)) {
            return false;
        } else if (implyMissed() && propagation.propagate()) {
            return true;
        }
        missed.add(learn());
        return false;
    }

    /** Adds a literal that every solution has. Nothing may be assumed. */
    public void fix(int literal) {
        consistent = consistent && propagation.imply(literal, LiteralTrail.DECISION) && propagation.propagate();
    }

    /** Undoes every level above this one. */
    public void backtrack(int level) {
        propagation.backtrack(level);
        while (!late.isEmpty() && late.get(late.size() - 1) > level) {
            late.pop();
            missed.add(late.pop());
        }
    }

    /**
     * Whether the open atoms of a scope can all be assigned with no conflict. The present level may gain literals that
     * every solution has. After false, the caller must {@link #backtrack} below it.
     */
    public boolean satisfy(IntList scope) {
        return satisfy(scope, Long.MAX_VALUE) == Answer.YES;
    }

    /** As the other, but it gives up when its {@link #work} passes a bound. */
    public Answer satisfy(IntList scope, long mostWork) {
        int base = trail.level();
        call++;
        for (int i = 0; i < scope.size(); i++) {
            scopes[scope.get(i)] = call;
        }
        activity.clear();
        long start = conflicts;
        long restartAt = RESTART_CONFLICTS;
        int next = 0;
        for (int restarts = 1; consistent; ) {
            if (!propagation.propagate()) {
                if (!backjump(base)) {
                    return Answer.NO;
                }
                next = 0;
                continue;
            }
            if (work() > mostWork) {
                backtrack(base);
                return Answer.UNKNOWN;
            } else if (conflicts - start >= restartAt) {
                restartAt += RESTART_CONFLICTS * luby(++restarts);
                learnedLimit += LEARNED_LIMIT_STEP;
                undo(base);
                next = 0;
            }
            int atom = 0;
            while (!trail.isOpen(phases[atom]) && (!activity.isEmpty() || next < scope.size())) {
                atom = activity.isEmpty() ? scope.get(next++) : activity.poll();
            }
            if (!trail.isOpen(phases[atom])) {
                keepSolution(scope);
                backtrack(base);
                return Answer.YES;
            }
            trail.open();
            trail.assign(phases[atom], LiteralTrail.DECISION);
        }
        return Answer.NO;
    }

    private void keepSolution(IntList scope) {
        for (int i = 0; i < scope.size(); i++) {
            int atom = scope.get(i);
            phases[atom] ^= trail.isTrue(phases[atom]) ? 0 : 1;
            solution[atom] = phases[atom];
        }
    }

    /** Learns from a conflict and undoes its cause; false if that lies among the caller's levels. */
    private boolean backjump(int base) {
        int number = learn();
        int[] clause = clauses.literals[number];
        if (trail.levelOf(clause[0]) <= base) {
            missed.add(number);
            return false;
        }
        undo(Math.max(base, trail.levelOf(clause[1])));
        return implyLate(number);
    }

    /** Backtracks, and keeps each atom's value for its next turn. The active ones go back on the heap. */
    private void undo(int level) {
        for (int position = trail.end(level); position < trail.size(); position++) {
            int atom = atom(trail.get(position));
            phases[atom] = trail.get(position);
            if (scopes[atom] == -call) {
                activity.offer(atom);
            }
        }
        backtrack(level);
    }

    /** An atom of the scope that has been in one of this call's conflicts is marked by the call's negative. */
    private void bump(int atom) {
        activity.bump(atom);
        if (scopes[atom] == call) {
            scopes[atom] = -call;
        }
    }

    private int learn() {
        conflicts++;
        checkpoint.run();
        int[] clause = analysis.learn();
        activity.decay();
        consistent &= clause[0] != Literals.FALSE;
        if (clauses.forgettable() > learnedLimit) {
            learnedLimit += LEARNED_LIMIT_STEP;
            clauses.reduce(number -> {
                int first = clauses.literals[number][0];
                return trail.isTrue(first) && trail.reasons[atom(first)] == number;
            });
        }
        return clauses.add(clause, analysis.levelCount(clause));
    }

    private boolean implyMissed() {
        while (!missed.isEmpty()) {
            int number = missed.pop();
            int[] clause = clauses.literals[number];
            int falsified = 1;
            while (falsified < clause.length && trail.isFalse(clause[falsified])) {
                falsified++;
            }
            if (falsified == clause.length && !implyLate(number)) {
                return false;
            }
        }
        return true;
    }

    private boolean implyLate(int number) {
        int[] clause = clauses.literals[number];
        if (trail.levelOf(clause[1]) < trail.level()) {
            late.add(number);
            late.add(trail.level());
        }
        return propagation.imply(clause[0], number);
    }

    /** The i-th term, from 1, of 1, 1, 2, 1, 1, 2, 4, … */
    private static long luby(int i) {
        int below = Integer.highestOneBit(i);
        return i == 2 * below - 1 ? below : luby(i - below + 1);
    }
}
