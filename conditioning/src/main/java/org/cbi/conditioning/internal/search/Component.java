package org.cbi.conditioning.internal.search;

import java.util.Arrays;
import org.cbi.core.internal.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A connected part of what is left of a formula, as a set of vertices of its {@link IncidenceGraph}. Equal sets are equal
 * subproblems, so a component is its own exact key in the cache.
 *
 * <p>The set is stored as runs of words. A run starts with a header that holds its first word's number and its length.
 */
final class Component {
    /** The object, its array's header, a map's entry, and a node with its value. */
    private static final int OVERHEAD_BYTES = 160;

    final long[] runs;
    private final int hash;

    /** Takes the words of a set at some ascending numbers, and leaves zeros in their place. */
    Component(long[] set, IntList words) {
        int length = words.size();
        for (int i = 0; i < words.size(); i++) {
            length += i == 0 || words.get(i) > words.get(i - 1) + 1 ? 1 : 0;
        }
        runs = new long[length];
        long mixed = 0;
        for (int i = 0, at = 0, header = 0; i < words.size(); i++) {
            int word = words.get(i);
            if (i == 0 || word > words.get(i - 1) + 1) {
                header = at++;
                runs[header] = (long) word << 32;
            }
            runs[header]++;
            runs[at++] = set[word];
            mixed = (Long.rotateLeft(mixed, 29) + word ^ set[word]) * 0x9E3779B97F4A7C15L;
            set[word] = 0;
        }
        hash = (int) (mixed >>> 32) ^ (int) mixed;
    }

    /** The number of a run's first word. */
    static int first(long header) {
        return (int) (header >>> 32);
    }

    static int length(long header) {
        return (int) header;
    }

    /** Writes its words into a set. */
    void copyTo(long[] set) {
        for (int at = 0; at < runs.length; at += 1 + length(runs[at])) {
            System.arraycopy(runs, at + 1, set, first(runs[at]), length(runs[at]));
        }
    }

    /** Writes zeros over its words in a set. */
    void erase(long[] set) {
        for (int at = 0; at < runs.length; at += 1 + length(runs[at])) {
            Arrays.fill(set, first(runs[at]), first(runs[at]) + length(runs[at]), 0);
        }
    }

    /** Adds its vertices from one word up to another. */
    void vertices(int fromWord, int toWord, IntList vertices) {
        for (int at = 0; at < runs.length; at += 1 + length(runs[at])) {
            int first = first(runs[at]);
            int end = Math.min(toWord, first + length(runs[at]));
            for (int word = Math.max(first, fromWord); word < end; word++) {
                for (long bits = runs[at + 1 + word - first]; bits != 0; bits &= bits - 1) {
                    vertices.add(64 * word + Long.numberOfTrailingZeros(bits));
                }
            }
        }
    }

    /** How many of its vertices are in a set. */
    int count(long[] set) {
        int count = 0;
        for (int at = 0; at < runs.length; at += 1 + length(runs[at])) {
            for (int i = 0; i < length(runs[at]); i++) {
                count += Long.bitCount(runs[at + 1 + i] & set[first(runs[at]) + i]);
            }
        }
        return count;
    }

    /** The memory that its entry in the cache takes. */
    long bytes() {
        return OVERHEAD_BYTES + (long) Long.BYTES * runs.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Component that && Arrays.equals(runs, that.runs);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
