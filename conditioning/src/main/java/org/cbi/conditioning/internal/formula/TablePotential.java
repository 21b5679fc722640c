package org.cbi.conditioning.internal.formula;

import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.Arrays;
import java.util.List;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.core.internal.IntList;
import org.cbi.core.internal.kernel.Cells;
import org.jspecify.annotations.Nullable;

/**
 * A table, kept arc consistent with bit sets of its tuples as in Compact-Table (Demeulenaere and others 2016). The set of
 * valid tuples is computed afresh at each call, so there is nothing to undo.
 */
final class TablePotential<V> extends Potential<V> {
    private final Scalars<V> scalars;
    private final Cells<V> cells;
    private final Supports<V> supports;
    private final boolean prunes;
    private final int work;

    /** One that does not prune has no zeros, or leaves them to clauses. */
    TablePotential(int[][] literals, Scalars<V> scalars, Cells<V> cells, Supports<V> supports, boolean prunes) {
        super(literals);
        this.scalars = scalars;
        this.cells = cells;
        this.supports = supports;
        this.prunes = prunes;
        work = Arrays.stream(supports.sizes).sum() * (2 + supports.words / 2);
    }

    @Override
    Potential<V> on(int[][] otherLiterals) {
        return new TablePotential<>(otherLiterals, scalars, cells, supports, prunes);
    }

    @Override
    public int[] watched() {
        return prunes ? atoms() : new int[0];
    }

    @Override
    public int work() {
        return work;
    }

    @Override
    public boolean isHard() {
        return supports.values.equals(List.of(scalars.one()));
    }

    @Override
    public Scalar<V> value(int[] states) {
        int index = 0;
        for (int position = 0; position < states.length; position++) {
            index = index * supports.sizes[position] + states[position];
        }
        return scalars.of(cells, index);
    }

    @Override
    public boolean propagate(LiteralTrail trail, Consequences consequences) {
        if (!prunes) {
            return true;
        }
        long[] valid = valid(trail);
        for (int position = 0; position < literals.length; position++) {
            for (int state = 0; state < literals[position].length; state++) {
                int literal = literals[position][state];
                if (!trail.isFalse(literal)
                        && !intersects(valid, supports.masks[position][state])
                        && !consequences.imply(not(literal))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Takes removed states of the other variables until they rule out every tuple that has the literal's state. */
    @Override
    public void explain(LiteralTrail trail, int literal, int before, IntList reason) {
        int own = position(not(literal));
        int ownState = 0;
        while (literals[own][ownState] != not(literal)) {
            ownState++;
        }
        long[] left = supports.masks[own][ownState].clone();
        for (int position = 0; position < literals.length; position++) {
            int start = reason.size();
            int fixed = -1;
            for (int state = 0; position != own && state < literals[position].length; state++) {
                int other = literals[position][state];
                fixed = trail.wasFalse(not(other), before) ? other : fixed;
                if (trail.wasFalse(other, before) && intersects(left, supports.masks[position][state])) {
                    remove(left, supports.masks[position][state]);
                    reason.add(other);
                }
            }
            if (fixed >= 0 && reason.size() > start + 1) {
                reason.truncate(start);
                reason.add(not(fixed));
            }
        }
    }

    @Override
    public @Nullable Scalar<V> constant(LiteralTrail trail) {
        long[] valid = valid(trail);
        int value = -1;
        double count = 0;
        for (int word = 0; word < valid.length; word++) {
            count += Long.bitCount(valid[word]);
            for (long bits = valid[word]; bits != 0 && (value < 0 || supports.values.size() > 1); bits &= bits - 1) {
                int other = supports.valueOf[64 * word + Long.numberOfTrailingZeros(bits)];
                if (value >= 0 && other != value) {
                    return null;
                }
                value = other;
            }
        }
        return value < 0 ? scalars.zero() : prunes && count < combinations(trail) ? null : supports.values.get(value);
    }

    private double combinations(LiteralTrail trail) {
        double combinations = 1;
        for (int[] states : literals) {
            int live = 0;
            for (int literal : states) {
                live += trail.isFalse(literal) ? 0 : 1;
            }
            combinations *= live;
        }
        return combinations;
    }

    /** The tuples none of whose states is removed. */
    private long[] valid(LiteralTrail trail) {
        long[] valid = new long[supports.words];
        Arrays.fill(valid, -1L);
        if (valid.length > 0) {
            valid[valid.length - 1] = -1L >>> -supports.valueOf.length;
        }
        for (int position = 0; position < literals.length; position++) {
            int fixed = state(trail, position);
            long[][] masks = supports.masks[position];
            for (int word = 0; fixed >= 0 && word < valid.length; word++) {
                valid[word] &= masks[fixed][word];
            }
            for (int state = 0; fixed < 0 && state < masks.length; state++) {
                if (trail.isFalse(literals[position][state])) {
                    remove(valid, masks[state]);
                }
            }
        }
        return valid;
    }

    private static void remove(long[] set, long[] removed) {
        for (int word = 0; word < set.length; word++) {
            set[word] &= ~removed[word];
        }
    }

    private static boolean intersects(long[] a, long[] b) {
        for (int word = 0; word < a.length; word++) {
            if ((a[word] & b[word]) != 0) {
                return true;
            }
        }
        return false;
    }
}
