package org.cbi.conditioning.internal.sat;

import static org.cbi.conditioning.internal.sat.Literals.atom;
import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.IntList;

/**
 * Extends a trail to the fixpoint of a theory, which is its GGAC closure, and remembers the reason of each literal.
 *
 * <p>A reason is the number of a clause, or is negative: then it encodes the one true literal that implied it, or a
 * propagator.
 */
final class UnitPropagation implements Propagator.Consequences {
    private static final int[] NONE = {};

    final LiteralTrail trail;
    final Clauses clauses;

    /** For each literal, those that the clauses of two literals make true with it. */
    private final int[][] implications;

    /** For each literal, the group that it is a state of. */
    private final int[][] groups;

    private final List<? extends Propagator> propagators;
    private final int[][] woken;
    private final IntList queue = new IntList();
    private final boolean[] queued;
    private int running;
    private int head;
    private int conflictLiteral;
    private int conflictReason;
    private long work;

    /** The theory's clauses of fewer than two literals are left to the caller. */
    UnitPropagation(Theory theory) {
        trail = new LiteralTrail(theory.atoms());
        clauses = new Clauses(theory.atoms());
        groups = new int[2 * theory.atoms()][];
        Arrays.fill(groups, NONE);
        List<int[]> pairs = new ArrayList<>();
        for (int[] clause : theory.clauses()) {
            if (clause.length == 2) {
                pairs.add(clause);
            } else if (clause.length > 2) {
                clauses.add(clause.clone(), 0);
            }
        }
        for (int[] group : theory.groups()) {
            clauses.add(group.clone(), 0);
            for (int state : group) {
                groups[state] = group;
            }
        }
        implications = implications(theory.atoms(), pairs);
        propagators = theory.propagators();
        woken = FactorGraph.incidence(
                theory.atoms(), propagators.stream().map(Propagator::watched).toArray(int[][]::new));
        queued = new boolean[propagators.size()];
        for (int p = 0; p < queued.length; p++) {
            wake(p);
        }
    }

    private static int[][] implications(int atoms, List<int[]> pairs) {
        int[][] holders = FactorGraph.incidence(2 * atoms, pairs.toArray(int[][]::new));
        int[][] implications = new int[2 * atoms][];
        for (int literal = 0; literal < holders.length; literal++) {
            for (int i = 0; i < holders[literal].length; i++) {
                int[] pair = pairs.get(holders[literal][i]);
                holders[literal][i] = pair[0] + pair[1] - literal;
            }
            implications[not(literal)] = holders[literal];
        }
        return implications;
    }

    /** A count of elementary steps so far. */
    long work() {
        return work;
    }

    /** False at a conflict, after which the caller must {@link #backtrack}. */
    boolean propagate() {
        while (true) {
            while (head < trail.size()) {
                if (!follow(trail.get(head++))) {
                    return false;
                }
            }
            if (queue.isEmpty()) {
                return true;
            }
            running = queue.pop();
            queued[running] = false;
            work += propagators.get(running).work();
            if (!propagators.get(running).propagate(trail, this)) {
                return false;
            }
        }
    }

    private boolean follow(int literal) {
        int reason = -2 - 2 * literal;
        work += 4 + implications[literal].length / 4 + groups[literal].length;
        for (int implied : implications[literal]) {
            if (!imply(implied, reason)) {
                return false;
            }
        }
        for (int state : groups[literal]) {
            if (state != literal && !imply(not(state), reason)) {
                return false;
            }
        }
        for (int p : woken[atom(literal)]) {
            wake(p);
        }
        return visitWatches(not(literal));
    }

    private void wake(int propagator) {
        if (!queued[propagator]) {
            queued[propagator] = true;
            queue.add(propagator);
        }
    }

    private boolean visitWatches(int falsified) {
        byte[] values = trail.values;
        int[] watches = clauses.watches[falsified];
        int length = clauses.watchLengths[falsified];
        int kept = 0;
        boolean consistent = true;
        work += length / 2;
        for (int i = 0; i < length; i += 2) {
            int number = watches[i];
            int other = watches[i + 1];
            if (consistent && values[other] <= 0) {
                int[] clause = clauses.literals[number];
                other = clause[0] + clause[1] - falsified;
                if (values[other] <= 0) {
                    int k = 2;
                    while (k < clause.length && values[clause[k]] < 0) {
                        k++;
                    }
                    work += k;
                    clause[0] = other;
                    if (k < clause.length) {
                        clause[1] = clause[k];
                        clause[k] = falsified;
                        clauses.watch(clause[1], number, other);
                        continue;
                    }
                    clause[1] = falsified;
                    consistent = imply(other, number);
                }
            }
            watches[kept++] = number;
            watches[kept++] = other;
        }
        clauses.watchLengths[falsified] = kept;
        return consistent;
    }

    @Override
    public boolean imply(int literal) {
        return imply(literal, -3 - 2 * running);
    }

    /** Makes a literal true, or records a conflict if it is false. */
    boolean imply(int literal, int reason) {
        byte value = trail.values[literal];
        if (value == 0) {
            trail.assign(literal, reason);
        } else if (value < 0) {
            conflictLiteral = literal;
            conflictReason = reason;
        }
        return value >= 0;
    }

    /** Adds the literals, all false, of the clause that the last conflict broke. */
    void conflict(IntList clause) {
        clause.add(conflictLiteral);
        explain(conflictLiteral, conflictReason, trail.size(), clause);
    }

    /** Adds the false literals that made a literal true. It must not be a decision. */
    void reason(int literal, IntList clause) {
        explain(literal, trail.reasons[atom(literal)], trail.position(literal), clause);
    }

    private void explain(int literal, int reason, int before, IntList clause) {
        if (reason >= 0) {
            clauses.use(reason);
            work += clauses.literals[reason].length;
            for (int other : clauses.literals[reason]) {
                if (other != literal) {
                    clause.add(other);
                }
            }
        } else if ((reason & 1) == 0) {
            clause.add(not((-2 - reason) / 2));
        } else {
            Propagator propagator = propagators.get((-3 - reason) / 2);
            work += propagator.work();
            propagator.explain(trail, literal, before, clause);
        }
    }

    /** Returns to a level, which was at its fixpoint when the next was opened. */
    void backtrack(int level) {
        if (level < trail.level()) {
            trail.backtrack(level);
            head = trail.size();
            while (!queue.isEmpty()) {
                queued[queue.pop()] = false;
            }
        }
    }
}
