package org.cbi.datasets.internal.text;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The cells of a row as ranges of one array, so that they can be matched and copied with no string for each. */
public final class RowText extends AbstractList<String> implements RandomAccess {
    private final char[] chars;
    private final int[] starts;
    private final int[] ends;
    private int size;

    private RowText(char[] chars, int size) {
        this.chars = chars;
        this.size = size;
        starts = new int[size];
        ends = new int[size];
    }

    /** These cells, which are not copied if they have this form already. */
    public static RowText of(List<String> cells) {
        if (cells instanceof RowText row) {
            return row;
        }
        var row = new RowText(String.join("", cells).toCharArray(), cells.size());
        for (int i = 0; i < row.size; i++) {
            row.starts[i] = i == 0 ? 0 : row.ends[i - 1];
            row.ends[i] = row.starts[i] + cells.get(i).length();
        }
        return row;
    }

    /** A line, cut at every delimiter. The loops do not branch on a character, since no branch could be predicted. */
    public static RowText split(String line, char delimiter) {
        char[] chars = line.toCharArray();
        int last = 0;
        for (char c : chars) {
            last += oneIfSame(c, delimiter);
        }
        var row = new RowText(chars, last + 1);
        int[] ends = row.ends;
        for (int at = 0, cell = 0; at < chars.length; at++) {
            ends[cell] = at;
            cell += oneIfSame(chars[at], delimiter);
        }
        ends[last] = chars.length;
        for (int cell = 0; cell < last; cell++) {
            row.starts[cell + 1] = ends[cell] + 1;
        }
        return row;
    }

    private static int oneIfSame(char one, char other) {
        return ((one ^ other) - 1) >>> 31;
    }

    /** Drops the quotation marks around cells, and says whether there were no others. If there were, this is spoilt. */
    public boolean unquote() {
        for (int i = 0; i < size; i++) {
            if (ends[i] - starts[i] >= 2 && chars[starts[i]] == '"' && chars[ends[i] - 1] == '"') {
                starts[i]++;
                ends[i]--;
            }
            for (int at = starts[i]; at < ends[i]; at++) {
                if (chars[at] == '"') {
                    return false;
                }
            }
        }
        return true;
    }

    /** Keeps so many of the first cells, each as {@link Spelling#trim} leaves it. */
    public void fit(int width) {
        size = Math.min(size, width);
        for (int i = 0; i < size; i++) {
            if (starts[i] < ends[i] && !(isVisible(chars[starts[i]]) && isVisible(chars[ends[i] - 1]))) {
                String cell = get(i);
                String trimmed = Spelling.trim(cell);
                starts[i] += cell.indexOf(trimmed);
                ends[i] = starts[i] + trimmed.length();
            }
        }
    }

    private static boolean isVisible(char c) {
        return c > ' ' && c <= '~';
    }

    /** The array that holds the cells. */
    public char[] chars() {
        return chars;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    @Override
    public String get(int cell) {
        Objects.checkIndex(cell, size);
        return starts[cell] == ends[cell] ? "" : new String(chars, starts[cell], ends[cell] - starts[cell]);
    }

    @Override
    public int size() {
        return size;
    }
}
