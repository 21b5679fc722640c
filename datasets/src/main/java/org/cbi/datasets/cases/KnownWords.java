package org.cbi.datasets.cases;

import java.util.Arrays;
import java.util.Set;
import org.cbi.core.InvalidInputException;
import org.cbi.datasets.internal.evidence.StateWords;
import org.cbi.datasets.internal.text.RowText;
import org.cbi.datasets.internal.text.Vocabulary;

/**
 * Remembers what {@link StateWords} made of the cells of one column, so that a word is read once however it is spelt. It
 * is a hash table with linear probing, which is emptied when it is half full. It belongs to one thread.
 */
final class KnownWords {
    static final int MISSING = -1;

    /** Several states, a word with no reading, or one that may be the caption of a row of totals. */
    static final int OTHER = -2;

    private static final int SPARE_WORDS = 8;
    private static final int MOST_WORDS = 1 << 12;
    private static final int LONGEST_WORD = 200;

    private final StateWords states;
    private final int empty;
    private final char[][] words;
    private final int[] meanings;
    private int count;

    KnownWords(StateWords states) {
        this.states = states;
        empty = read("");
        meanings = new int[4 * Integer.highestOneBit(Math.min(states.variable().size() + SPARE_WORDS, MOST_WORDS))];
        words = new char[meanings.length][];
    }

    /** The position of the one state that a cell names, {@link #MISSING} or {@link #OTHER}. */
    int state(RowText row, int cell) {
        char[] chars = row.chars();
        int start = row.start(cell);
        int end = row.end(cell);
        if (start == end) {
            return empty;
        }
        int hash = 0;
        for (int at = start; at < end; at++) {
            hash = 31 * hash + chars[at];
        }
        int mask = words.length - 1;
        int slot = (hash * 0x9E3779B9 >>> 16) & mask;
        for (; words[slot] != null; slot = (slot + 1) & mask) {
            if (Arrays.equals(words[slot], 0, words[slot].length, chars, start, end)) {
                return meanings[slot];
            }
        }
        return learn(row.get(cell), slot);
    }

    private int learn(String word, int slot) {
        int meaning = read(word);
        if (2 * count == words.length) {
            Arrays.fill(words, null);
            count = 0;
        } else if (word.length() <= LONGEST_WORD) {
            words[slot] = word.toCharArray();
            meanings[slot] = meaning;
            count++;
        }
        return meaning;
    }

    private int read(String word) {
        if (Captions.isSummary(word) && states.named(word) == Vocabulary.UNKNOWN) {
            return OTHER;
        }
        try {
            Set<Integer> positions = states.positions(word);
            return positions.isEmpty()
                    ? MISSING
                    : positions.size() == 1 ? positions.iterator().next() : OTHER;
        } catch (InvalidInputException toldInItsTurn) {
            return OTHER;
        }
    }
}
