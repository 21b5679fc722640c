package org.cbi.junctiontree.internal.flat;

import static org.cbi.junctiontree.internal.flat.Expressions.FIRST_INPUT;
import static org.cbi.junctiontree.internal.flat.Expressions.ONE;

import org.cbi.junctiontree.internal.flat.Expressions.Kind;

/**
 * Reverse-mode differentiation: the derivative by an expression is the sum, over the terms that use it, of the other
 * operand times the derivative by that term's sum. A scale counts as a constant.
 */
final class Gradient {
    private Gradient() {}

    /** For each input, itself times the total's derivative by it: the weight of its state. */
    static int[] beliefs(Expressions expressions, int total, int inputs, Runnable checkpoint) {
        int size = expressions.size();
        int[] starts = new int[size + 1];
        forEachUse(expressions, size, (operand, sum, other) -> starts[operand] += 2);
        for (int e = 0; e < size; e++) {
            starts[e + 1] += starts[e];
        }
        int[] uses = new int[starts[size]];
        forEachUse(expressions, size, (operand, sum, other) -> {
            uses[--starts[operand]] = other;
            uses[--starts[operand]] = sum;
        });

        int[] derivatives = new int[size];
        for (int e = size - 1; e >= FIRST_INPUT; e--) {
            if (e % (1 << 16) == 0) {
                checkpoint.run();
            }
            if (expressions.kind(e) != Kind.SCALE) {
                for (int use = starts[e]; use < starts[e + 1]; use += 2) {
                    expressions.add(derivatives[uses[use]], uses[use + 1]);
                }
                derivatives[e] = e == total ? ONE : expressions.sum();
            }
        }
        int[] beliefs = new int[inputs];
        for (int i = 0; i < inputs; i++) {
            beliefs[i] = expressions.computed(expressions.product(FIRST_INPUT + i, derivatives[FIRST_INPUT + i]));
        }
        return beliefs;
    }

    private interface Use {
        void accept(int operand, int sum, int other);
    }

    private static void forEachUse(Expressions expressions, int size, Use use) {
        for (int sum = size - 1; sum >= FIRST_INPUT; sum--) {
            Kind kind = expressions.kind(sum);
            if (kind == Kind.WEIGHTED || kind == Kind.PRODUCTS) {
                for (int pair = expressions.start(sum); pair < expressions.end(sum); pair++) {
                    use.accept(expressions.first(pair), sum, expressions.second(pair));
                    if (kind == Kind.PRODUCTS) {
                        use.accept(expressions.second(pair), sum, expressions.first(pair));
                    }
                }
            }
        }
    }
}
