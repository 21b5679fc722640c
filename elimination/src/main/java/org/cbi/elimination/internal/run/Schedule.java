package org.cbi.elimination.internal.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Contraction;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.Kernel;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.plan.Tree;

/** A plan made ready for the factors of one graph: its axes are ordered. Immutable. */
public final class Schedule<V> {
    private final FactorGraph<V> graph;
    private final Plan plan;
    private final Tree tree;
    private final List<Kernel<V, ?>> kernels;

    public Schedule(FactorGraph<V> graph, Plan plan) {
        this(graph, plan, Collections.nCopies(plan.tree().nodes(), graph.kernel()));
    }

    /** With a kernel for each node, all of which must store their values alike. */
    public Schedule(FactorGraph<V> graph, Plan plan, List<Kernel<V, ?>> kernels) {
        this.kernels = kernels;
        this.graph = graph;
        this.plan = plan;
        tree = Layout.arrange(plan.tree(), plan.sizes());
    }

    public FactorGraph<V> graph() {
        return graph;
    }

    public Plan plan() {
        return plan;
    }

    /** The plan's tree, with its axes in their final order. */
    public Tree tree() {
        return tree;
    }

    public Kernel<V, ?> kernel(int node) {
        return kernels.get(node);
    }

    /** What a step computes. It is made anew, since a long model has no room to keep one for each. */
    public Contraction contraction(int step) {
        return new Contraction(tree.scope(step), tree.scope(tree.left(step)), tree.scope(tree.right(step)));
    }

    /** The variables on whose live states a leaf's entries depend. */
    int[] variablesOf(int leaf) {
        return leaf < tree.factors() ? graph.factors().get(leaf).variables() : tree.scope(leaf);
    }

    /** For each variable, the leaf that takes the weights of evidence on it: the smallest that has it. */
    int[] hosts() {
        int[] hosts = new int[graph.sizes().length];
        double[] fewest = new double[hosts.length];
        Arrays.fill(fewest, Double.POSITIVE_INFINITY);
        for (int leaf = 0; leaf < tree.leaves(); leaf++) {
            double entries = Factor.entries(tree.scope(leaf), plan.sizes());
            for (int variable : variablesOf(leaf)) {
                if (entries < fewest[variable]) {
                    fewest[variable] = entries;
                    hosts[variable] = leaf;
                }
            }
        }
        return hosts;
    }

    /** Writes a factor's live entries, in the order of its leaf. {@code indices} is scratch of that length. */
    void gather(int leaf, LiveStates live, int[] indices, Cells<V> target) {
        Factor<V> factor = graph.factors().get(leaf);
        int[] variables = factor.variables();
        int[] scope = tree.scope(leaf);
        int[][] states = new int[variables.length][];
        int[] strides = new int[variables.length];
        int fixed = scope.length;
        for (int axis = variables.length - 1, stride = 1; axis >= 0; stride *= graph.sizes()[variables[axis--]]) {
            int position = Factor.position(scope, variables[axis]);
            int at = position < 0 ? fixed++ : position;
            states[at] = live.states(variables[axis]);
            strides[at] = stride;
        }
        target.gather(factor.cells(), indices, Factor.indices(states, strides, indices));
    }
}
