package org.cbi.junctiontree.internal;

import static org.cbi.junctiontree.internal.TreeTuning.KEPT_ENTRIES;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.Kernel;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.Loop;
import org.cbi.core.internal.kernel.Loops;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.plan.Branches;
import org.cbi.elimination.internal.plan.Size;
import org.cbi.elimination.internal.plan.Tree;
import org.cbi.elimination.internal.run.Evaluation;
import org.cbi.elimination.internal.run.Inputs;
import org.cbi.elimination.internal.run.Schedule;
import org.cbi.elimination.internal.run.Store;
import org.jspecify.annotations.Nullable;

/**
 * Shafer-Shenoy propagation on a binary tree. The pass up is an {@link Evaluation}. On the way down, the message to a
 * node is the ⊕ of its parent's message ⊗ its sibling's table, which is the parent's own loop with the roles swapped.
 * Only messages on the way to a target are computed, and those that a new case does not touch are kept.
 *
 * <p>One caller owns it, and drops it if a call throws.
 */
final class Propagation<V> implements Beliefs<V> {
    private final Tree tree;
    private final Sources sources;
    private final Loops binder;
    private final boolean keepsMessages;
    private final Evaluation<V> up;
    private final Store<V> messages;
    private final Store<V> marginals;
    private final boolean[] current;
    private final boolean[] wanted;
    private final boolean[] pending;

    /** For each variable, the loop that reads its marginal, and that of the step above its source when it was bound. */
    private final @Nullable Loop[] readings;

    private final @Nullable Loop[] aboveReadings;

    private @Nullable ObjIntConsumer<Factor<V>> leafReader;

    Propagation(Schedule<V> schedule, Sources sources, int listed, long memoryLimit) {
        this.sources = sources;

        tree = schedule.tree();
        Size size = schedule.plan().size();
        Kernel<V, ?> kernel = schedule.kernel(0);
        keepsMessages = (listed != Contraction.ONCE || size.entries() < KEPT_ENTRIES)
                && !schedule.plan().segmented()
                && 2 * size.entries() * kernel.bytesPerEntry() <= (double) memoryLimit;
        up = new Evaluation<>(schedule, listed);
        messages = new Store<>(schedule::kernel, tree.nodes(), size.peak(), !size.isLong());
        messages.reserve(tree.root(), 1)
                .fill(1, i -> schedule.graph().semiring().one());
        int variables = schedule.graph().sizes().length;
        marginals = new Store<>(v -> kernel, variables, 0, true);
        binder = new Loops(variables, listed);
        current = new boolean[tree.nodes()];
        wanted = new boolean[tree.nodes()];
        pending = new boolean[variables];
        current[tree.root()] = true;
        readings = new Loop[variables];
        aboveReadings = new Loop[variables];
    }

    /** See {@link Evaluation#skipZeros}. A message is then right only where its node's table can be other than zero. */
    void skipZeros(LiveStates live) {
        up.skipZeros(live);
    }

    /** Computes the total of a case and the marginals of the targets, after which this object is their view. */
    Beliefs<V> run(Inputs<V> next, int[] targets, Workers workers) {
        up.enter(next);
        for (int node = 0; node < tree.root(); node++) {
            current[node] &= keepsMessages && !up.changedOutside(node);
        }
        up.collect(targets.length > 0 || keepsMessages, workers);
        if (targets.length > 0) {
            distribute(targets, workers);
        }
        return this;
    }

    /**
     * Computes the total of a case with no weights, and hands over the message to each factor's leaf, which is the total's
     * derivative by that factor. The reader copies what it keeps, and may be called from several threads.
     */
    Cells<V> differentiate(Inputs<V> next, Workers workers, ObjIntConsumer<Factor<V>> reader) {
        up.enter(next);
        up.collect(true, workers);
        Arrays.fill(wanted, 0, tree.root(), true);
        leafReader = reader;
        descend(workers);
        leafReader = null;
        return total();
    }

    private void distribute(int[] targets, Workers workers) {
        int[] counts = live().counts();
        for (int variable : targets) {
            int source = sources.node(variable);
            if (counts[variable] > 1 && current[source]) {
                read(variable, workers);
            } else if (counts[variable] > 1) {
                pending[variable] = true;
                for (int node = source; !wanted[node] && !current[node]; node = tree.parent(node)) {
                    wanted[node] = true;
                }
            }
        }
        descend(workers);
    }

    private void descend(Workers workers) {
        List<Branches.Branch> branches = up.branches(workers);
        int from = tree.root();
        for (Branches.Branch branch : branches) {
            descend(from, branch.last() + 1, workers);
            from = branch.first() - 1;
        }
        descend(from, tree.leaves(), workers);
        if (!branches.isEmpty()) {
            workers.run(
                    branches.size(),
                    i -> descend(branches.get(i).last(), branches.get(i).first(), workers.alone()));
        }
    }

    private void descend(int from, int to, Workers workers) {
        for (int step = from; step >= to; step--) {
            int a = tree.left(step);
            int b = tree.right(step);
            if (wanted[a] || wanted[b]) {
                up.recall(step, workers);
            }
            if (wanted[a]) {
                send(step, a, b, up.loop(step).towardsA(), workers);
            }
            if (wanted[b]) {
                send(step, b, a, up.loop(step).towardsB(), workers);
            }
            if (!keepsMessages && step != tree.root()) {
                messages.release(step);
            }
        }
    }

    private void send(int step, int node, int sibling, Loop loop, Workers workers) {
        messages.reserve(node, loop.length()).contract(loop, messages.get(step), up.table(sibling), workers);
        wanted[node] = false;
        current[node] = true;
        for (int variable = sources.firstAt(node); variable >= 0; variable = sources.after(variable)) {
            if (pending[variable]) {
                read(variable, workers);
            }
        }
        if (leafReader != null && node < tree.factors()) {
            leafReader.accept(new Factor<>(tree.scope(node), messages.get(node)), node);
        }
        if (!keepsMessages && node < tree.leaves()) {
            messages.release(node);
        }
    }

    @SuppressWarnings("ReferenceEquality") // a step gets another loop whenever its sizes change
    private void read(int variable, Workers workers) {
        int node = sources.node(variable);
        Loop reading = readings[variable];
        Loop above = up.loop(tree.parent(node));
        if (reading == null || aboveReadings[variable] != above) {
            int[] scope = tree.scope(node);
            reading = binder.bind(new Contraction(new int[] {variable}, scope, scope), live().counts());
            readings[variable] = reading;
            aboveReadings[variable] = above;
        }
        marginals.reserve(variable, reading.length()).contract(reading, up.table(node), messages.get(node), workers);
        pending[variable] = false;
    }

    @Override
    public Cells<V> total() {
        return up.table(tree.root());
    }

    @Override
    public LiveStates live() {
        return up.live();
    }

    @Override
    public Cells<V> marginal(int variable) {
        return live().count(variable) == 1 ? total() : marginals.get(variable);
    }
}
