package org.cbi.conditioning.internal.formula;

import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.function.Function;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.core.internal.IntList;
import org.jspecify.annotations.Nullable;

/** A constraint whose tuples are too many to list. It prunes its last open variable, which is forward checking. */
final class ComputedPotential<V> extends Potential<V> {
    private static final int WORK_PER_VARIABLE = 20;

    private final Function<int[], Scalar<V>> function;

    ComputedPotential(int[][] literals, Function<int[], Scalar<V>> function) {
        super(literals);
        this.function = function;
    }

    @Override
    Potential<V> on(int[][] otherLiterals) {
        return new ComputedPotential<>(otherLiterals, function);
    }

    @Override
    public int[] watched() {
        return atoms();
    }

    @Override
    public int work() {
        return WORK_PER_VARIABLE * literals.length;
    }

    @Override
    public boolean isHard() {
        return false;
    }

    @Override
    public Scalar<V> value(int[] states) {
        return function.apply(states.clone());
    }

    @Override
    public boolean propagate(LiteralTrail trail, Consequences consequences) {
        int[] states = new int[literals.length];
        int open = -1;
        for (int position = 0; position < states.length; position++) {
            states[position] = state(trail, position);
            if (states[position] < 0 && open >= 0) {
                return true;
            }
            open = states[position] < 0 ? position : open;
        }
        int last = Math.max(open, 0);
        for (int state = 0; state < literals[last].length; state++) {
            states[last] = state;
            int literal = literals[last][state];
            if (!trail.isFalse(literal) && value(states).isZero() && !consequences.imply(not(literal))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void explain(LiteralTrail trail, int literal, int before, IntList reason) {
        int own = position(not(literal));
        for (int position = 0; position < literals.length; position++) {
            if (position != own) {
                reason.add(not(literals[position][state(trail, position)]));
            }
        }
    }

    @Override
    public @Nullable Scalar<V> constant(LiteralTrail trail) {
        int[] states = new int[literals.length];
        for (int position = 0; position < states.length; position++) {
            states[position] = state(trail, position);
            if (states[position] < 0) {
                return null;
            }
        }
        return value(states);
    }
}
