package org.cbi.conditioning.internal.preprocess;

import static org.cbi.conditioning.internal.sat.Literals.atom;
import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cbi.conditioning.internal.formula.Formula;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.conditioning.internal.sat.Literals;
import org.cbi.conditioning.internal.sat.SatSolver;
import org.cbi.conditioning.internal.sat.SatSolver.Answer;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.IntList;

/**
 * Tries each atom both ways, which is singleton GGAC. What both ways imply is fixed, and an atom that follows another both
 * ways is merged with it. Then it fixes the backbone: the literals that every solution has.
 */
final class Probing {
    private final SatSolver solver;
    private final LiteralTrail trail;
    private final BitSet pinned;
    private final long mostWork;

    /** For each atom, a literal that equals it: its own, or one nearer to the atom that stands for both. */
    private final int[] equals;

    private Probing(Formula<?> formula, long mostWork, Deadline deadline) {
        this.mostWork = mostWork;
        solver = new SatSolver(formula.theory(), deadline::check);
        trail = solver.trail();
        pinned = formula.pinned();
        equals = IntStream.range(0, formula.atoms()).map(Literals::of).toArray();
    }

    /** The formula with equal atoms merged, and a clause of one literal for each that is fixed. */
    static <V> Formula<V> apply(Formula<V> formula, long mostWork, Deadline deadline) {
        var probing = new Probing(formula, mostWork, deadline);
        SatSolver solver = probing.solver;
        probing.fixBackbone();
        long limit = solver.work() + mostWork;
        for (int atom = 1; atom < formula.atoms() && solver.isConsistent() && solver.work() < limit; atom++) {
            deadline.check();
            probing.probe(Literals.of(atom));
        }
        List<int[]> clauses = new ArrayList<>(formula.clauses());
        for (int position = 1; position < solver.trail().size(); position++) {
            clauses.add(new int[] {solver.trail().get(position)});
        }
        if (!solver.isConsistent()) {
            clauses.add(new int[0]);
        }
        int[] renaming = new int[formula.atoms()];
        int atoms = 0;
        for (int atom = 0; atom < renaming.length; atom++) {
            renaming[atom] = probing.equals[atom] == Literals.of(atom) ? Literals.of(atoms++) : 0;
        }
        for (int atom = 0; atom < renaming.length; atom++) {
            int root = probing.root(Literals.of(atom));
            renaming[atom] = renaming[atom(root)] ^ (root & 1);
        }
        return formula.withClauses(clauses).substitute(renaming, atoms);
    }

    private void probe(int literal) {
        if (!trail.isOpen(literal) || root(literal) != literal) {
            return;
        }
        int start = trail.size();
        boolean possible = solver.assume(literal);
        int[] implied = trail.between(start, trail.size());
        solver.backtrack(0);
        var fixed = new IntList();
        if (!possible) {
            fixed.add(not(literal));
        } else if (!solver.assume(not(literal))) {
            fixed.add(literal);
        } else {
            for (int other : implied) {
                if (trail.isTrue(other)) {
                    fixed.add(other);
                } else if (trail.isFalse(other)) {
                    merge(root(literal), root(other));
                }
            }
        }
        solver.backtrack(0);
        while (!fixed.isEmpty()) {
            solver.fix(fixed.pop());
        }
    }

    private int root(int literal) {
        int root = literal;
        while (equals[atom(root)] != Literals.of(atom(root))) {
            root = equals[atom(root)] ^ (root & 1);
        }
        equals[atom(literal)] = root ^ (literal & 1);
        return root;
    }

    private void merge(int a, int b) {
        if (atom(a) != atom(b) && !pinned.get(atom(b))) {
            equals[atom(b)] = a ^ (b & 1);
        } else if (atom(a) != atom(b) && !pinned.get(atom(a))) {
            equals[atom(a)] = b ^ (a & 1);
        }
    }

    /** Looks for a solution with each literal that no solution so far has had, and prefers all such literals as it does. */
    private void fixBackbone() {
        var all = new IntList();
        IntStream.range(1, equals.length).forEach(all::add);
        var unseen = new BitSet();
        unseen.set(Literals.of(1), Literals.of(equals.length));
        for (int literal = Literals.of(1);
                literal >= 0 && solver.isConsistent() && solver.work() < mostWork;
                literal = unseen.nextSetBit(literal + 1)) {
            if (trail.isOpen(literal)) {
                unseen.stream().forEach(solver::prefer);
                Answer answer = solver.assume(literal) ? solver.satisfy(all, mostWork) : Answer.NO;
                solver.backtrack(0);
                if (answer == Answer.YES) {
                    IntStream.range(1, equals.length).forEach(atom -> unseen.clear(solver.solution(atom)));
                } else if (answer == Answer.NO) {
                    solver.fix(not(literal));
                }
            }
        }
    }
}
