package org.cbi.core.internal;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int pop() {
        return items[--size];
    }

    public void truncate(int length) {
        size = length;
    }

    public void clear() {
        size = 0;
    }

    public void sort() {
        Arrays.sort(items, 0, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
