package org.cbi.core.internal.kernel;

import java.util.Arrays;

/**
 * The operation {@code out = ⊕ a ⊗ b} on three scopes, before domain sizes are known. Variables that {@code out} lacks
 * are marginalised, and the result is constant along those that only {@code out} has. In every scope the last variable
 * varies fastest.
 */
public final class Contraction {
    /** For {@link #bind(int[], int)}: the loop is part of a short job. */
    public static final int ONCE = 0;

    /** For {@link #bind(int[], int)}: the loop is part of a long job, but its sizes may soon change. */
    public static final int OFTEN = 64;

    /** For {@link #bind(int[], int)}: the loop will run many times as it is. */
    public static final int FIXED = 1 << 13;
    /** Shorter rows cost more to start than their terms cost one by one. */
    public static final int SHORTEST_ROW = 8;

    /** A row stops growing here, so that the rows of one block stay in the first-level cache. */
    public static final int LONG_ROW = 512;

    private static final int LARGEST_BLOCK = 512;

    /** An axis is four ints: its strides in out, a and b, then its size. */
    static final int AXIS = 4;

    static final int SIZE = 3;

    private final int[] variables;

    /** For each place in out, a and b in turn, the position of its variable among all. */
    private final int[] axesOf;

    private final int aStart;
    private final int bStart;

    public Contraction(int[] out, int[] a, int[] b) {
        aStart = out.length;
        bStart = aStart + a.length;
        axesOf = new int[bStart + b.length];
        int[] union = new int[axesOf.length];
        int count = 0;
        for (int place = 0; place < axesOf.length; place++) {
            int variable = place < aStart ? out[place] : place < bStart ? a[place - aStart] : b[place - bStart];
            int axis = 0;
            while (axis < count && union[axis] != variable) {
                axis++;
            }
            union[axis] = variable;
            count = Math.max(count, axis + 1);
            axesOf[place] = axis;
        }
        variables = Arrays.copyOf(union, count);
    }

    /** All that {@link #bind} depends on, but for the use. It does not say which the variables are. */
    int[] shape(int[] sizes) {
        int[] shape = new int[2 + axesOf.length + variables.length];
        shape[0] = aStart;
        shape[1] = bStart;
        System.arraycopy(axesOf, 0, shape, 2, axesOf.length);
        // The complement is negative, which tells a size from a position.
        for (int i = 0; i < variables.length; i++) {
            shape[2 + axesOf.length + i] = ~sizes[variables[i]];
        }
        return shape;
    }

    /** Every variable of the three scopes. */
    public int[] variables() {
        return variables;
    }

    /** The loop for these domain sizes, indexed by variable, with index maps that are cheap to make for one use. */
    public Loop bind(int[] sizes) {
        return bind(sizes, ONCE);
    }

    /** As {@link #bind(int[])}, for a given use: a loop of up to {@code listed} rows gets one index map for all. */
    public Loop bind(int[] sizes, int listed) {
        int[] axes = new int[AXIS * variables.length];
        int outLength = layOut(axes, 0, 0, aStart, sizes);
        int aLength = layOut(axes, 1, aStart, bStart, sizes);
        int bLength = layOut(axes, 2, bStart, axesOf.length, sizes);
        int end = 0;
        long terms = 1;
        for (int i = 0; i < variables.length; i++) {
            int size = sizes[variables[i]];
            if (size > 1) {
                terms *= size;
                put(axes, end, axes[AXIS * i], axes[AXIS * i + 1], axes[AXIS * i + 2], size);
                end += AXIS;
            }
        }
        sortInnermostFirst(axes, end);

        int along = rowOperands(axes, end);
        int row = along == 0 ? 1 : rowLength(axes, end, along);
        if (row < SHORTEST_ROW) {
            row = 1;
            along = 0;
        } else {
            end = removeRow(axes, end, row, along);
        }

        long rows = terms / row;
        long limit =
                rows <= Math.max(listed, OFTEN) ? rows : Math.min(LARGEST_BLOCK, 6 * (long) Math.sqrt((double) rows));
        int split = 0;
        int block = 1;
        while (split < end && (block < 8 || (long) block * axes[split + SIZE] <= limit)) {
            block *= axes[split + SIZE];
            split += AXIS;
        }
        return new Loop(
                new Loop.Operand(0, outLength, (along & 1) != 0, offsets(axes, split, block, 0)),
                new Loop.Operand(1, aLength, (along & 2) != 0, offsets(axes, split, block, 1)),
                new Loop.Operand(2, bLength, (along & 4) != 0, offsets(axes, split, block, 2)),
                row,
                row > 1 && (listed >= OFTEN || terms >= Pieces.LARGE_LOOP),
                Arrays.copyOfRange(axes, split, end),
                terms);
    }

    /** Writes the strides of one operand, and returns its length. */
    private int layOut(int[] axes, int operand, int from, int to, int[] sizes) {
        int stride = 1;
        for (int i = to - 1; i >= from; i--) {
            axes[AXIS * axesOf[i] + operand] = stride;
            stride = Math.multiplyExact(stride, sizes[variables[axesOf[i]]]);
        }
        return stride;
    }

    private static void put(int[] axes, int at, int out, int a, int b, int size) {
        axes[at] = out;
        axes[at + 1] = a;
        axes[at + 2] = b;
        axes[at + SIZE] = size;
    }

    /** Sorts by the smallest stride that an axis has anywhere, which keeps all three operands' accesses local. */
    private static void sortInnermostFirst(int[] axes, int end) {
        for (int i = AXIS; i < end; i += AXIS) {
            int out = axes[i];
            int a = axes[i + 1];
            int b = axes[i + 2];
            int size = axes[i + SIZE];
            int key = smallestStride(axes, i);
            int j = i;
            for (; j > 0 && smallestStride(axes, j - AXIS) > key; j -= AXIS) {
                put(axes, j, axes[j - AXIS], axes[j - AXIS + 1], axes[j - AXIS + 2], axes[j - AXIS + SIZE]);
            }
            put(axes, j, out, a, b, size);
        }
    }

    private static int smallestStride(int[] axes, int at) {
        int none = Integer.MAX_VALUE;
        return Math.min((axes[at] - 1) & none, Math.min((axes[at + 1] - 1) & none, (axes[at + 2] - 1) & none));
    }

    /** The operands that have an axis, one bit each. */
    private static int operands(int[] axes, int at) {
        return (axes[at] == 0 ? 0 : 1) | (axes[at + 1] == 0 ? 0 : 2) | (axes[at + 2] == 0 ? 0 : 4);
    }

    private static boolean hasStride(int[] axes, int at, int stride) {
        return (axes[at] == 0 || axes[at] == stride)
                && (axes[at + 1] == 0 || axes[at + 1] == stride)
                && (axes[at + 2] == 0 || axes[at + 2] == stride);
    }

    /** The two or three operands that share their innermost axis, which the other lacks; 0 if there are none. */
    private static int rowOperands(int[] axes, int end) {
        for (int at = 0; at < end; at += AXIS) {
            if (hasStride(axes, at, 1) && Integer.bitCount(operands(axes, at)) > 1) {
                return operands(axes, at);
            }
        }
        return 0;
    }

    /** Merges the axes that continue the row in each of its operands. */
    private static int rowLength(int[] axes, int end, int along) {
        int row = 1;
        for (int at = 0; at < end && row < LONG_ROW; at += AXIS) {
            if (operands(axes, at) == along && hasStride(axes, at, row)) {
                row *= axes[at + SIZE];
            }
        }
        return row;
    }

    private static int removeRow(int[] axes, int end, int row, int along) {
        int kept = 0;
        for (int at = 0; at < end; at += AXIS) {
            if (operands(axes, at) != along || Math.max(axes[at], axes[at + 1]) >= row) {
                put(axes, kept, axes[at], axes[at + 1], axes[at + 2], axes[at + SIZE]);
                kept += AXIS;
            }
        }
        return kept;
    }

    private static int[] offsets(int[] axes, int end, int block, int operand) {
        int[] offsets = new int[block];
        int filled = 1;
        for (int at = 0; at < end; at += AXIS) {
            int stride = axes[at + operand];
            int next = filled * axes[at + SIZE];
            for (int i = filled; i < next; i++) {
                offsets[i] = offsets[i - filled] + stride;
            }
            filled = next;
        }
        return offsets;
    }
}
