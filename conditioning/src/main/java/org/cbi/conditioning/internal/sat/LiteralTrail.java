package org.cbi.conditioning.internal.sat;

import java.util.Arrays;
import org.cbi.core.internal.IntList;

/** The literals that are true, in the order in which they became so. Each decision opens a level. */
public final class LiteralTrail {
    /** The reason of a literal that was chosen. */
    static final int DECISION = -1;

    /** For each literal: 1 if it is true, −1 if it is false, and otherwise 0. */
    final byte[] values;

    final int[] levels;
    final int[] reasons;
    private final int[] positions;
    private final int[] literals;
    private final IntList levelStarts = new IntList();
    private int size;

    LiteralTrail(int atoms) {
        values = new byte[2 * atoms];
        levels = new int[atoms];
        reasons = new int[atoms];
        positions = new int[atoms];
        literals = new int[atoms];
        assign(Literals.TRUE, DECISION);
    }

    public int size() {
        return size;
    }

    public int get(int position) {
        return literals[position];
    }

    public int level() {
        return levelStarts.size();
    }

    public boolean isTrue(int literal) {
        return values[literal] > 0;
    }

    public boolean isFalse(int literal) {
        return values[literal] < 0;
    }

    public boolean isOpen(int literal) {
        return values[literal] == 0;
    }

    /** Whether a literal's negation is among the first {@code before} of the trail. */
    public boolean wasFalse(int literal, int before) {
        return isFalse(literal) && position(literal) < before;
    }

    /** The literals from one position up to another. */
    public int[] between(int from, int to) {
        return Arrays.copyOfRange(literals, from, to);
    }

    int position(int literal) {
        return positions[Literals.atom(literal)];
    }

    int levelOf(int literal) {
        return levels[Literals.atom(literal)];
    }

    /** The size that the trail had when the level above this one was opened. */
    int end(int level) {
        return level < level() ? levelStarts.get(level) : size;
    }

    void open() {
        levelStarts.add(size);
    }

    void assign(int literal, int reason) {
        int atom = Literals.atom(literal);
        values[literal] = 1;
        values[Literals.not(literal)] = -1;
        levels[atom] = level();
        reasons[atom] = reason;
        positions[atom] = size;
        literals[size++] = literal;
    }

    /** Undoes every level above this one. */
    void backtrack(int level) {
        for (int end = end(level); size > end; ) {
            int literal = literals[--size];
            values[literal] = 0;
            values[Literals.not(literal)] = 0;
        }
        levelStarts.truncate(level);
    }
}
