package org.cbi.junctiontree.internal.flat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.core.internal.IntList;
import org.cbi.core.internal.kernel.ProgramKernel;

/**
 * Sums of products, numbered so that each follows its operands. A sum is simplified as it is made: zeros are left out,
 * constants are folded, like terms are merged, and equal sums are shared.
 *
 * <p>Each expression is a list of pairs, which {@link #first} and {@link #second} read from {@link #start} to {@link #end}.
 */
final class Expressions {
    enum Kind {
        /** The weight that a case gives to a state. It has no pairs. */
        INPUT,
        /** Its one pair holds its bits. */
        CONSTANT,
        /** A sum of expressions, each times a constant, which is the second of its pair. */
        WEIGHTED,
        /** A sum of products of two expressions. */
        PRODUCTS,
        /** The power of two that brings the first of its one pair near 1. */
        SCALE
    }

    static final int ZERO = 0;
    static final int ONE = 1;

    /** An input that is always 1, for where a constant has to be an operand. */
    static final int UNIT = 2;

    static final int FIRST_INPUT = 3;

    private final List<Kind> kinds = new ArrayList<>();
    private final IntList starts = new IntList();
    private final IntList pairs = new IntList();

    /** Open addressing. A cell is 0, or holds an expression's hash above its number plus one. */
    private long[] known = new long[1 << 10];

    // The terms of the sum that is being made.
    private final IntList products = new IntList();
    private final IntList weighted = new IntList();
    private double[] weights = new double[16];
    private int[] weightedAs = new int[16];

    private final IntList places = new IntList();
    private boolean inRange = true;

    Expressions(int inputs) {
        starts.add(0);
        constant(0);
        constant(1);
        for (int i = 0; i <= inputs; i++) {
            append(Kind.INPUT);
        }
    }

    int size() {
        return kinds.size();
    }

    /** The pairs of all expressions. */
    int pairs() {
        return start(size());
    }

    Kind kind(int expression) {
        return kinds.get(expression);
    }

    boolean isConstant(int expression) {
        return kinds.get(expression) == Kind.CONSTANT;
    }

    int start(int expression) {
        return starts.get(expression);
    }

    int end(int expression) {
        return starts.get(expression + 1);
    }

    int first(int pair) {
        return pairs.get(2 * pair);
    }

    int second(int pair) {
        return pairs.get(2 * pair + 1);
    }

    double value(int constant) {
        int pair = start(constant);
        return Double.longBitsToDouble((long) first(pair) << 32 | Integer.toUnsignedLong(second(pair)));
    }

    /** Whether every constant is so near 1 that folding it lost nothing, and a {@link ProgramKernel} takes it. */
    boolean inRange() {
        return inRange;
    }

    int constant(double value) {
        inRange &= value == 0 || (value >= ProgramKernel.SMALL && value <= 1 / ProgramKernel.SMALL);
        long bits = Double.doubleToRawLongBits(value);
        addPair((int) (bits >>> 32), (int) bits);
        return share(Kind.CONSTANT);
    }

    /** Never shared, since a program takes each scale out of its total once. */
    int scale(int expression) {
        addPair(expression, ONE);
        return append(Kind.SCALE);
    }

    int product(int a, int b) {
        add(a, b);
        return sum();
    }

    /** Adds a term to the next {@link #sum}. */
    void add(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return;
        } else if (isConstant(a) && isConstant(b)) {
            addWeighted(UNIT, value(a) * value(b));
        } else if (isConstant(a)) {
            addWeighted(b, value(a));
        } else if (isConstant(b)) {
            addWeighted(a, value(b));
        } else {
            products.add(Math.min(a, b));
            products.add(Math.max(a, b));
        }
    }

    private void addWeighted(int expression, double weight) {
        int place = places.get(expression);
        if (place < weighted.size() && weighted.get(place) == expression) {
            weights[place] += weight;
            return;
        }
        if (weighted.size() == weights.length) {
            weights = Arrays.copyOf(weights, 2 * weights.length);
            weightedAs = new int[weights.length];
        }
        places.set(expression, weighted.size());
        weights[weighted.size()] = weight;
        weighted.add(expression);
    }

    /** The sum of the terms that were added since the last. */
    int sum() {
        int part = weightedSum();
        weighted.clear();
        if (products.isEmpty()) {
            return part;
        }
        if (part != ZERO) {
            products.add(UNIT);
            products.add(isConstant(part) ? times(UNIT, part) : part);
        }
        for (int i = 0; i < products.size(); i++) {
            pairs.add(products.get(i));
        }
        products.clear();
        return share(Kind.PRODUCTS);
    }

    /** An expression that is no constant, and equals the one given. */
    int computed(int expression) {
        return isConstant(expression) ? times(UNIT, expression) : expression;
    }

    private int times(int expression, int constant) {
        addPair(expression, constant);
        return share(Kind.WEIGHTED);
    }

    private int weightedSum() {
        int terms = weighted.size();
        if (terms == 0) {
            return ZERO;
        } else if (terms == 1 && weighted.get(0) == UNIT) {
            return constant(weights[0]);
        } else if (terms == 1 && weights[0] == 1) {
            return weighted.get(0);
        }
        for (int i = 0; i < terms; i++) {
            weightedAs[i] = constant(weights[i]);
        }
        for (int i = 0; i < terms; i++) {
            addPair(weighted.get(i), weightedAs[i]);
        }
        return share(Kind.WEIGHTED);
    }

    private void addPair(int first, int second) {
        pairs.add(first);
        pairs.add(second);
    }

    /** The expression of the pairs after the last one's: an earlier one if it has the same. */
    private int share(Kind kind) {
        int from = 2 * pairs();
        long mixed = 1;
        for (int i = from; i < pairs.size(); i++) {
            mixed = (mixed + pairs.get(i)) * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (mixed >>> 32);
        int at = hash & (known.length - 1);
        for (; known[at] != 0; at = (at + 1) & (known.length - 1)) {
            int other = (int) known[at] - 1;
            if ((int) (known[at] >>> 32) == hash && kind(other) == kind && hasPairs(other, from)) {
                pairs.truncate(from);
                return other;
            }
        }
        known[at] = (long) hash << 32 | (size() + 1);
        if (2 * size() > known.length) {
            rehash();
        }
        return append(kind);
    }

    private boolean hasPairs(int expression, int from) {
        int shift = 2 * start(expression) - from;
        boolean same = 2 * end(expression) == pairs.size() + shift;
        for (int i = from; same && i < pairs.size(); i++) {
            same = pairs.get(i) == pairs.get(i + shift);
        }
        return same;
    }

    private void rehash() {
        long[] old = known;
        known = new long[4 * old.length];
        for (long cell : old) {
            int at = (int) (cell >>> 32) & (known.length - 1);
            while (cell != 0 && known[at] != 0) {
                at = (at + 1) & (known.length - 1);
            }
            known[at] |= cell;
        }
    }

    private int append(Kind kind) {
        kinds.add(kind);
        starts.add(pairs.size() / 2);
        places.add(0);
        return size() - 1;
    }
}
