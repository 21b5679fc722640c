package org.cbi.junctiontree.internal.flat;

import static org.cbi.junctiontree.internal.flat.Expressions.FIRST_INPUT;
import static org.cbi.junctiontree.internal.flat.Expressions.UNIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.core.internal.IntList;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.junctiontree.internal.flat.Expressions.Kind;

/**
 * Lays out the expressions that some results need as a {@link Program}. Those of one depth do not depend on each other,
 * so they are sorted into runs of like sums, whose branches a processor can predict. A slot is used again once its value is dead.
 */
final class Assembler {
    private static final int KEPT = Integer.MAX_VALUE;

    private final Expressions expressions;
    private final int total;
    private final int[] beliefs;
    private final int[] sums;

    /** For each expression, how many reads of it are still to be laid out. */
    private final int[] readers;

    /** For each expression, its slot. For each constant, its place in the pool, plus one. */
    private final int[] places;

    private final IntList free = new IntList();
    private final IntList pool = new IntList();
    private int slots;
    private long laidOut;

    Assembler(Expressions expressions, int total, int[] beliefs, int[] sums) {
        this.sums = sums;
        this.expressions = expressions;
        this.total = total;
        this.beliefs = beliefs;
        readers = new int[expressions.size()];
        places = new int[expressions.size()];
        for (slots = 0; slots <= beliefs.length; slots++) {
            int input = slots < beliefs.length ? FIRST_INPUT + slots : UNIT;
            places[input] = slots;
            readers[input] = KEPT;
        }
    }

    Program program(LiveStates numbering, Polynomial polynomial) {
        readers[total] = KEPT;
        for (int state = 0; state < beliefs.length; state++) {
            readers[beliefs[state]] = KEPT;
            readers[sums[state]] = KEPT;
        }
        countReaders();
        int[] depths = depths();
        long[] order = byDepth(depths);
        List<Program.Run> runs = new ArrayList<>();
        int upward = 0;
        for (int from = 0, to; from < order.length; from = to) {
            int depth = depths[(int) order[from]];
            to = from + 1;
            while (to < order.length && order[to] >> 32 == order[from] >> 32 && depths[(int) order[to]] == depth) {
                to++;
            }
            runs.add(run(order, from, to));
            upward = depth <= depths[total] ? runs.size() : upward;
        }
        double[] constants = new double[pool.size()];
        Arrays.setAll(constants, i -> expressions.value(pool.get(i)));
        return new Program(
                numbering,
                polynomial.isBounded(),
                slots,
                laidOut,
                constants,
                List.copyOf(runs),
                upward,
                places[total],
                polynomial.exponent(),
                slotsOf(beliefs),
                slotsOf(sums));
    }

    private int[] slotsOf(int[] results) {
        return Arrays.stream(results).map(result -> places[result]).toArray();
    }

    private boolean isComputed(int expression) {
        return readers[expression] > 0
                && expression >= FIRST_INPUT + beliefs.length
                && !expressions.isConstant(expression);
    }

    private void countReaders() {
        for (int e = readers.length - 1; e >= 0; e--) {
            if (isComputed(e)) {
                for (int pair = expressions.start(e); pair < expressions.end(e); pair++) {
                    readers[expressions.first(pair)] += readers[expressions.first(pair)] == KEPT ? 0 : 1;
                    readers[expressions.second(pair)] += readers[expressions.second(pair)] == KEPT ? 0 : 1;
                }
            }
        }
    }

    /** What was made after the total lies deeper than it, so that a program can stop there. */
    private int[] depths() {
        int[] depths = new int[readers.length];
        for (int e = 0; e < depths.length; e++) {
            if (isComputed(e)) {
                int deepest = e > total ? depths[total] : 0;
                for (int pair = expressions.start(e); pair < expressions.end(e); pair++) {
                    deepest = Math.max(
                            deepest, Math.max(depths[expressions.first(pair)], depths[expressions.second(pair)]));
                }
                depths[e] = deepest + 1;
            }
        }
        return depths;
    }

    /** Each expression to compute, in the low half of a long. The high half is equal for those of one kind and length. */
    private long[] byDepth(int[] depths) {
        int[] starts = new int[Arrays.stream(depths).max().orElse(0) + 2];
        for (int depth : depths) {
            starts[depth] += depth > 0 ? 1 : 0;
        }
        for (int depth = 1; depth < starts.length; depth++) {
            starts[depth] += starts[depth - 1];
        }
        long[] order = new long[starts[starts.length - 1]];
        for (int e = depths.length - 1; e >= 0; e--) {
            if (depths[e] > 0) {
                Kind kind = expressions.kind(e);
                long shape = kind == Kind.SCALE ? 0 : 2L * terms(e) + (kind == Kind.PRODUCTS ? 1 : 0);
                order[--starts[depths[e]]] = shape << 32 | e;
            }
        }
        for (int depth = 1; depth < starts.length; depth++) {
            Arrays.sort(order, starts[depth - 1], starts[depth]);
        }
        return order;
    }

    private int terms(int expression) {
        return expressions.end(expression) - expressions.start(expression);
    }

    private Program.Run run(long[] order, int from, int to) {
        Kind kind = expressions.kind((int) order[from]);
        int terms = terms((int) order[from]);
        int[] code = new int[(to - from) * (2 * terms + 1)];
        for (int i = from, at = 0; i < to; i++) {
            int e = (int) order[i];
            for (int pair = expressions.start(e); pair < expressions.end(e); pair++) {
                code[at++] = read(expressions.first(pair));
                code[at++] = kind == Kind.PRODUCTS ? read(expressions.second(pair)) : pooled(expressions.second(pair));
            }
            places[e] = free.isEmpty() ? slots++ : free.pop();
            code[at++] = ~places[e];
        }
        laidOut += (long) (to - from) * terms;
        return new Program.Run(kind, terms, code);
    }

    private int read(int expression) {
        if (readers[expression] != KEPT && --readers[expression] == 0) {
            free.add(places[expression]);
        }
        return places[expression];
    }

    private int pooled(int constant) {
        if (places[constant] == 0) {
            pool.add(constant);
            places[constant] = pool.size();
        }
        return places[constant] - 1;
    }
}
