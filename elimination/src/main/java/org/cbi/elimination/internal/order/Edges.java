package org.cbi.elimination.internal.order;

/** A set of undirected edges: a bit matrix while that is small, and a hash table beyond. */
final class Edges {
    private static final int LARGEST_MATRIX = 4096;

    private final int vertices;
    private long[] words;
    private int count;

    Edges(int vertices) {
        this.vertices = vertices;
        words = new long[vertices <= LARGEST_MATRIX ? vertices * vertices / Long.SIZE + 1 : 1024];
    }

    Edges(Edges other) {
        vertices = other.vertices;
        words = other.words.clone();
        count = other.count;
    }

    boolean isMatrix() {
        return vertices <= LARGEST_MATRIX;
    }

    boolean contains(int a, int b) {
        if (isMatrix()) {
            int bit = a * vertices + b;
            return (words[bit >> 6] & (1L << bit)) != 0;
        }
        return words[slot(key(a, b))] != 0;
    }

    /** Adds an edge that is not there yet. */
    void add(int a, int b) {
        if (isMatrix()) {
            words[(a * vertices + b) >> 6] |= 1L << (a * vertices + b);
            words[(b * vertices + a) >> 6] |= 1L << (b * vertices + a);
            return;
        }
        if (++count > words.length / 2) {
            long[] old = words;
            words = new long[2 * old.length];
            for (long key : old) {
                if (key != 0) {
                    words[slot(key)] = key;
                }
            }
        }
        words[slot(key(a, b))] = key(a, b);
    }

    private static long key(int a, int b) {
        return ((long) Math.max(a, b) << Integer.SIZE) | Math.min(a, b);
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (words.length - 1);
        while (words[slot] != 0 && words[slot] != key) {
            slot = (slot + 1) & (words.length - 1);
        }
        return slot;
    }
}
