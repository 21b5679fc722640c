package org.cbi.conditioning.internal;

import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cbi.conditioning.internal.formula.Formula;
import org.cbi.conditioning.internal.sat.SatSolver;
import org.cbi.core.internal.IntList;

/**
 * Draws a random cube of a formula: a few literals that some solution has. It walks down the decomposition, and makes a
 * choice at each shown atom that has solutions both ways. So it never fails, and knows each cube's chance (Gogate and
 * Dechter 2011). Two cubes with equally many choices are the same or share no solution. One caller owns it.
 */
public final class Cubes {
    /** A literal's chance follows its weight, but stays above this. */
    private static final double LEAST_CHANCE = 0.05;

    /** A literal that was chosen, with its chance, after so many others were assumed. */
    private record Choice(int literal, double chance, int position) {}

    private final Formula<?> formula;
    private final SatSolver solver;
    private final Runnable checkpoint;
    private final IntList atoms = new IntList();
    private final IntList assumed = new IntList();
    private final List<Choice> choices = new ArrayList<>();

    /** For each atom, its literal in one solution of the cube. */
    private final int[] witness;

    private int next;

    Cubes(Formula<?> formula, Runnable checkpoint) {
        this.formula = formula;
        this.checkpoint = checkpoint;
        solver = new SatSolver(formula.theory(), checkpoint);
        witness = new int[formula.atoms()];
        for (int atom = 1; atom < witness.length; atom++) {
            atoms.add(atom);
        }
    }

    /** Goes back to the cube of no literals. It returns false if the formula has no solution. */
    public boolean restart() {
        solver.backtrack(0);
        assumed.clear();
        choices.clear();
        next = 1;
        boolean solved = solver.isConsistent() && solver.satisfy(atoms);
        Arrays.setAll(witness, solver::solution);
        return solved;
    }

    /** Goes on until the cube has so many choices, or {@link #isFull}. */
    public void extend(int depth, RandomGenerator random) {
        for (; !isFull() && choices.size() < depth; next++) {
            if (formula.hidden().get(next) || !solver.trail().isOpen(witness[next])) {
                continue;
            }
            checkpoint.run();
            int level = solver.trail().level();
            boolean free = solver.assume(not(witness[next])) && solver.satisfy(atoms);
            solver.backtrack(level);
            if (free) {
                double chance = chance(witness[next]);
                if (random.nextDouble() >= chance) {
                    Arrays.setAll(witness, solver::solution);
                    chance = 1 - chance;
                }
                choices.add(new Choice(witness[next], chance, assumed.size()));
            }
            assumed.add(witness[next]);
            solver.assume(witness[next]);
        }
    }

    /** Keeps only the first few choices, fewer than there are. The cube can be extended again only after a restart. */
    public void retreat(int depth) {
        assumed.truncate(choices.get(depth).position);
        choices.subList(depth, choices.size()).clear();
        next = 0;
    }

    private double chance(int literal) {
        double odds = formula.weights().get(not(literal)).log10()
                - formula.weights().get(literal).log10();
        return Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, 1 / (1 + Math.pow(10, odds))));
    }

    /** Whether the cube decides every shown atom. */
    public boolean isFull() {
        return next >= witness.length;
    }

    /** The choices so far, which name the cube. */
    public List<Integer> choices() {
        return choices.stream().map(Choice::literal).toList();
    }

    public double log10Chance() {
        return choices.stream().mapToDouble(choice -> Math.log10(choice.chance)).sum();
    }

    /** The choices, and what they were found to force. */
    int[] literals() {
        return assumed.toArray();
    }
}
