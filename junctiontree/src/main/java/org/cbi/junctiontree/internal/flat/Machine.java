package org.cbi.junctiontree.internal.flat;

import static org.cbi.junctiontree.internal.flat.FlatTuning.TERMS_BEFORE_BYTECODE;

import java.util.Arrays;
import java.util.List;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ProgramKernel;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.junctiontree.internal.Restriction;
import org.cbi.junctiontree.internal.flat.Expressions.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Program} on one case, or on a case in each lane. Evidence goes in, then it is {@link #run}, and the
 * answers are read. Each lane has its own scale, and no lane's values reach another. One caller owns it.
 */
public final class Machine implements AutoCloseable {
    private static final double LOG10_2 = Math.log10(2);

    private final FlatTree tree;
    private final Program program;
    private final LiveStates numbering;
    private final int lanes;
    private final @Nullable ProgramKernel kernel;
    private final int origin;
    private final double[] slots;

    /** Negative for a lane that has underflowed. */
    private final long[] flags;

    private final long[] exponents;
    private final boolean[] soft;
    private boolean anySoft;

    /** For one case, the least rank of any operand so far. */
    private long least;

    private Bytecode.@Nullable Passes passes;
    private long untilBytecode = TERMS_BEFORE_BYTECODE;

    /** There is one lane, or as many as a {@link ProgramKernel} has. */
    Machine(FlatTree tree, Program program, int lanes) {
        this.tree = tree;
        this.program = program;
        this.lanes = lanes;
        kernel = lanes == 1 ? null : ProgramKernel.inLanes().orElseThrow();
        numbering = program.numbering();
        origin = lanes == 1 ? 0 : ProgramKernel.ORIGIN;
        slots = new double[origin + lanes * program.slots()];
        flags = new long[lanes];
        exponents = new long[lanes];
        soft = new boolean[lanes];
    }

    /** Hands it back to its tree. It may not be used again. */
    @Override
    public void close() {
        tree.takeBack(this, lanes);
    }

    /** Forgets all evidence. */
    void clear() {
        Arrays.fill(slots, origin, at(numbering.total() + 1, 0), 1);
        Arrays.fill(flags, 0);
        Arrays.fill(soft, false);
        anySoft = false;
        least = Long.MAX_VALUE;
        Arrays.fill(exponents, program.exponent());
    }

    private int at(int slot, int lane) {
        return origin + lanes * slot + lane;
    }

    /** A lane takes evidence on each variable at most once. */
    public void observe(int lane, int variable, int state) {
        int first = at(numbering.start(variable), lane);
        for (int s = numbering.sizes()[variable] - 1; s >= 0; s--) {
            slots[first + lanes * s] = 0;
        }
        slots[first + lanes * state] = 1;
    }

    public void enter(int lane, List<Restriction<Double>> evidence) {
        for (Restriction<Double> restriction : evidence) {
            ScaledCells weights = ScaledCells.of(restriction.weight().cells());
            int first = at(numbering.start(restriction.variable()), lane);
            for (int s = 0; s < weights.length(); s++) {
                slots[first + lanes * s] = weights.isZero(s) ? 0 : 1;
            }
            if (restriction.soft()) {
                weigh(lane, first, weights);
            }
        }
    }

    /** The size of a likelihood goes to the lane's scale, so that only its ratios have to be in range. */
    private void weigh(int lane, int first, ScaledCells weights) {
        double largest = weights.get(weights.best());
        int shift = largest == 0 ? 0 : Math.getExponent(largest);
        exponents[lane] += shift;
        soft[lane] = true;
        anySoft = true;
        for (int s = 0; s < weights.length(); s++) {
            if (!weights.isZero(s)) {
                double weight = weights.get(s);
                double scaled = Math.scalb(weight, -shift);
                slots[first + lanes * s] = scaled;
                least = Math.min(least, ProgramKernel.rank(scaled));
                if (weight < Double.MIN_NORMAL || !(scaled >= Double.MIN_NORMAL && scaled < 2)) {
                    flags[lane] = -1;
                }
            }
        }
    }

    /** Computes the totals, and the weight of each state too if they are wanted. */
    public void run(boolean beliefs) {
        untilBytecode -= lanes == 1 ? program.terms() : 0;
        if (untilBytecode < 0) {
            speedUp();
        }
        if (passes != null && !anySoft) {
            passes.up(slots);
            if (beliefs) {
                passes.down(slots);
            }
        } else {
            interpret(beliefs);
        }
    }

    /** Turns to bytecode, which is slow to start and changes no bit of any answer. */
    void speedUp() {
        passes = tree.passes();
        untilBytecode = passes == null ? TERMS_BEFORE_BYTECODE : Long.MAX_VALUE;
    }

    private void interpret(boolean beliefs) {
        int end = beliefs ? program.runs().size() : program.upward();
        boolean mayUnderflow = anySoft || !program.bounded();
        if (kernel != null) {
            inLanes(kernel, end, mayUnderflow ? flags : null);
            return;
        }
        long exponent = exponents[0];
        alone(end, false);
        if (mayUnderflow && least < ProgramKernel.rank(ProgramKernel.SMALL)) {
            exponents[0] = exponent;
            alone(end, true);
        }
    }

    private void alone(int end, boolean carefully) {
        for (int i = 0; i < end; i++) {
            Program.Run run = program.runs().get(i);
            double[] seconds = run.kind() == Kind.PRODUCTS ? slots : program.constants();
            if (run.kind() == Kind.SCALE) {
                scale(run.code());
            } else if (carefully) {
                flags[0] |= ProgramKernel.underflows(run.code(), slots, seconds) ? -1 : 0;
            } else {
                least = Math.min(least, ProgramKernel.one(run.code(), slots, seconds));
            }
        }
    }

    private void inLanes(ProgramKernel vectors, int end, long @Nullable [] watched) {
        for (int i = 0; i < end; i++) {
            Program.Run run = program.runs().get(i);
            if (run.kind() == Kind.SCALE) {
                scale(run.code());
            } else if (run.kind() == Kind.PRODUCTS) {
                vectors.products(run.code(), slots, watched);
            } else {
                vectors.weighted(run.code(), slots, program.constants(), watched);
            }
        }
    }

    private void scale(int[] code) {
        for (int i = 0; i < code.length; i += 3) {
            for (int lane = 0; lane < lanes; lane++) {
                double sum = slots[at(code[i], lane)];
                int exponent = sum == 0 ? 0 : Math.getExponent(sum);
                double scale = Math.scalb(1.0, -exponent);
                slots[at(~code[i + 2], lane)] = scale;
                least = Math.min(least, ProgramKernel.rank(scale));
                exponents[lane] += exponent;
            }
        }
    }

    /**
     * Writes the posteriors of some variables in turn, from a place on. An impossible case gets NaN.
     *
     * @return the decimal logarithm of the total; or NaN if this case left the range of doubles, and nothing that was
     *     written can be trusted
     */
    public double read(int lane, int[] targets, double[] probabilities, int from) {
        double total = slots[at(program.total(), lane)];
        // Underflow shows in the flag. Overflow spreads to every result that it bears on.
        boolean sure = ((program.bounded() && !soft[lane]) || flags[lane] >= 0) && total <= Double.MAX_VALUE;
        int[] beliefs = program.beliefs();
        int[] sums = program.sums();
        // Neighbouring variables share one loop, since a loop of two or three turns costs more than its divisions.
        for (int i = 0, to = from; i < targets.length; i++) {
            int start = numbering.start(targets[i]);
            while (i + 1 < targets.length && targets[i + 1] == targets[i] + 1) {
                i++;
            }
            int end = numbering.start(targets[i] + 1);
            for (int state = start; state < end; state++) {
                double sum = slots[at(sums[state], lane)];
                sure &= sum <= Double.MAX_VALUE;
                probabilities[to + state - start] = slots[at(beliefs[state], lane)] / sum;
            }
            to += end - start;
        }
        if (!sure) {
            return Double.NaN;
        }
        // A total that doubles hold is put together first, so that 1 gives exactly 0.
        double whole = Math.abs(exponents[lane]) < 2000 ? Math.scalb(total, (int) exponents[lane]) : 0;
        return whole >= Double.MIN_NORMAL && whole <= Double.MAX_VALUE
                ? Math.log10(whole)
                : Math.log10(total) + LOG10_2 * (double) exponents[lane];
    }
}
