package org.cbi.conditioning.internal.search;

import org.cbi.conditioning.internal.sat.SatSolver;
import org.cbi.core.internal.IntList;

/**
 * Chooses the atom to branch on: near the root of the decomposition, in many open constraints, and in many recent conflicts
 * (Korhonen and Järvisalo 2021). One thread owns it.
 */
final class BranchingHeuristic {
    private final SearchSpace<?> space;
    private final SatSolver solver;
    private final long[] members;
    private final IntList atoms = new IntList();
    private long work;

    BranchingHeuristic(SearchSpace<?> space, SatSolver solver) {
        this.space = space;
        this.solver = solver;
        members = new long[space.graph.words];
    }

    long work() {
        return work;
    }

    /** An atom that is not hidden, of which the component must have one. */
    int choose(Component component) {
        atoms.clear();
        component.vertices(0, space.graph.clauseWord, atoms);
        component.copyTo(members);
        work += 2L * atoms.size();
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < atoms.size(); i++) {
            int atom = atoms.get(i);
            double score = ConditioningTuning.ACTIVITY_WEIGHT * solver.activity(atom)
                    - ConditioningTuning.DEPTH_WEIGHT * space.depths[atom];
            if (score + space.graph.degrees[atom] > bestScore && (space.hidden[atom >> 6] & 1L << atom) == 0) {
                score += degree(atom);
                if (score > bestScore) {
                    best = atom;
                    bestScore = score;
                }
            }
        }
        component.erase(members);
        return best;
    }

    /** The number of an atom's neighbours in the component. */
    private int degree(int atom) {
        long[] neighbours = space.graph.neighbours[atom];
        work += neighbours.length / 2;
        int degree = 0;
        for (int i = 0; i < neighbours.length; i += 2) {
            degree += Long.bitCount(members[(int) neighbours[i]] & neighbours[i + 1]);
        }
        return degree;
    }
}
