package org.cbi.conditioning.internal.sat;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.cbi.core.internal.IntList;

/**
 * Clauses by number, each watched at its first two literals (Moskewicz and others 2001). The theory's own come first,
 * and stay. Learned ones follow, and the less useful half is forgotten from time to time.
 */
final class Clauses {
    /** A learned clause whose literals lie on no more levels than this is kept for good (Audemard and Simon 2009). */
    private static final int GLUE = 2;

    private static final int[] NONE = {};

    int[][] literals = new int[16][];

    /** For each literal, pairs of a clause that watches it and another literal of that clause, whose truth spares a visit. */
    final int[][] watches;

    final int[] watchLengths;

    private int[] levelCounts = new int[16];
    private long[] lastUses = new long[16];
    private final IntList free = new IntList();
    private int count;
    private int forgettable;
    private long clock;

    Clauses(int atoms) {
        watches = new int[2 * atoms][];
        Arrays.fill(watches, NONE);
        watchLengths = new int[2 * atoms];
    }

    /** Adds a clause of two literals or more, and returns its number. One with a count of 0 levels is never forgotten. */
    int add(int[] clause, int levelCount) {
        int number = free.isEmpty() ? count++ : free.pop();
        if (number == literals.length) {
            literals = Arrays.copyOf(literals, 2 * number);
            levelCounts = Arrays.copyOf(levelCounts, 2 * number);
            lastUses = Arrays.copyOf(lastUses, 2 * number);
        }
        literals[number] = clause;
        levelCounts[number] = levelCount;
        forgettable += levelCount > GLUE ? 1 : 0;
        use(number);
        watch(clause[0], number, clause[1]);
        watch(clause[1], number, clause[0]);
        return number;
    }

    void watch(int literal, int clause, int blocker) {
        int length = watchLengths[literal];
        if (length == watches[literal].length) {
            watches[literal] = Arrays.copyOf(watches[literal], Math.max(8, 2 * length));
        }
        watches[literal][length] = clause;
        watches[literal][length + 1] = blocker;
        watchLengths[literal] = length + 2;
    }

    /** Removes a clause that is never forgotten. */
    void remove(int clause) {
        int[] removed = literals[clause];
        literals[clause] = NONE;
        free.add(clause);
        dropWatchesOfRemoved(removed[0]);
        dropWatchesOfRemoved(removed[1]);
    }

    /** Notes that a clause took part in a conflict. */
    void use(int clause) {
        lastUses[clause] = ++clock;
    }

    int forgettable() {
        return forgettable;
    }

    /** Forgets the half of the forgettable clauses that was used longest ago, but for those that are reasons now. */
    void reduce(IntPredicate isReason) {
        long[] uses = new long[forgettable];
        for (int clause = 0, i = 0; clause < count; clause++) {
            if (levelCounts[clause] > GLUE) {
                uses[i++] = lastUses[clause];
            }
        }
        Arrays.sort(uses);
        for (int clause = 0; clause < count; clause++) {
            if (levelCounts[clause] > GLUE && lastUses[clause] < uses[uses.length / 2] && !isReason.test(clause)) {
                literals[clause] = NONE;
                levelCounts[clause] = 0;
                free.add(clause);
                forgettable--;
            }
        }
        for (int literal = 0; literal < watches.length; literal++) {
            dropWatchesOfRemoved(literal);
        }
    }

    private void dropWatchesOfRemoved(int literal) {
        int[] list = watches[literal];
        int kept = 0;
        for (int i = 0; i < watchLengths[literal]; i += 2) {
            if (literals[list[i]].length > 0) {
                list[kept++] = list[i];
                list[kept++] = list[i + 1];
            }
        }
        watchLengths[literal] = kept;
    }
}
