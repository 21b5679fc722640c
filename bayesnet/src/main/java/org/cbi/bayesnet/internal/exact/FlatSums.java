package org.cbi.bayesnet.internal.exact;

import java.util.List;
import java.util.Optional;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.bayesnet.internal.query.Targets;
import org.cbi.core.internal.Deadline;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.cbi.junctiontree.internal.flat.Machine;
import org.jspecify.annotations.Nullable;

/**
 * The marginals of a few cases by a flattened tree, all computed at once when the first is asked for. A case that leaves
 * the range of doubles gets no answer here. Safe to share between threads.
 */
public final class FlatSums {
    private final FlatTree flat;
    private final List<Conditioned> cases;
    private final boolean evenForFew;
    private final @Nullable MarginalValues[] values;
    private @Nullable Targets computed;

    /** There are no more cases than lanes. Unless it gains even for few variables, a question about few gets no answer. */
    public FlatSums(FlatTree flat, List<Conditioned> cases, boolean evenForFew) {
        this.evenForFew = evenForFew;
        this.flat = flat;
        this.cases = cases;
        values = new MarginalValues[cases.size()];
    }

    /** The marginals of a single case, if it is small enough to gain. */
    static Optional<MarginalValues> ofOne(Conditioned given, Targets targets) {
        FlatTree flat = given.prepared().flat().orElse(null);
        if (flat == null || !flat.suitsOne(given.settings())) {
            return Optional.empty();
        }
        Deadline.NONE.check();
        try (Machine machine = flat.borrow(1)) {
            machine.enter(0, given.restrictions());
            machine.run(targets.length() > 0);
            return Optional.ofNullable(read(machine, 0, targets));
        }
    }

    /** The marginals of one of the cases. The cases may ask for different variables, so any asks for all. */
    @SuppressWarnings("ReferenceEquality") // a shortcut
    public synchronized Optional<MarginalValues> marginals(int lane, Targets targets) {
        if (!evenForFew && FlatTree.areFew(targets.positions().length)) {
            return Optional.empty();
        }
        if (computed == null || (computed.length() == 0 && targets.length() > 0)) {
            compute(targets.length() == 0 ? targets : cases.get(lane).prepared().all());
        }
        MarginalValues all = values[lane];
        return Optional.ofNullable(all == null || all.targets() == targets ? all : all.select(targets));
    }

    private void compute(Targets targets) {
        Deadline.NONE.check();
        try (Machine machine = flat.borrow(values.length)) {
            for (int lane = 0; lane < values.length; lane++) {
                machine.enter(lane, cases.get(lane).restrictions());
            }
            machine.run(targets.length() > 0);
            for (int lane = 0; lane < values.length; lane++) {
                values[lane] = read(machine, lane, targets);
            }
        }
        computed = targets;
    }

    private static @Nullable MarginalValues read(Machine machine, int lane, Targets targets) {
        double[] probabilities = new double[targets.length()];
        double log10 = machine.read(lane, targets.positions(), probabilities, 0);
        return Double.isNaN(log10) ? null : new MarginalValues(targets, probabilities, log10, Accuracy.EXACT);
    }
}
