package org.cbi.junctiontree.internal;

import java.util.Arrays;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.elimination.internal.plan.Tree;
import org.cbi.elimination.internal.run.Schedule;

/** Where each variable's marginal is read: at the node whose table and downward message cost least. Immutable. */
final class Sources {
    private final int[] nodes;

    /** The variables of each node are a linked list, which ends with −1. */
    private final int[] first;

    private final int[] next;

    Sources(Schedule<?> schedule) {
        Tree tree = schedule.tree();
        int[] sizes = schedule.plan().sizes();
        nodes = new int[sizes.length];
        Arrays.fill(nodes, tree.root());
        // The message down to a leaf is an extra contraction, unless another variable has already asked for it.
        boolean[] paid = new boolean[tree.nodes()];
        Arrays.fill(paid, tree.leaves(), paid.length, true);
        for (int pass = 0; pass < 2; pass++) {
            double[] least = new double[sizes.length];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (int node = 0; node < tree.root(); node++) {
                double cost = Factor.entries(tree.scope(node), sizes)
                        + (paid[node] ? 0 : tree.terms(tree.parent(node), sizes));
                for (int variable : tree.scope(node)) {
                    if (cost < least[variable]) {
                        least[variable] = cost;
                        nodes[variable] = node;
                    }
                }
            }
            for (int node : nodes) {
                paid[node] = true;
            }
        }
        first = new int[tree.nodes()];
        Arrays.fill(first, -1);
        next = new int[sizes.length];
        for (int v = sizes.length - 1; v >= 0; v--) {
            next[v] = first[nodes[v]];
            first[nodes[v]] = v;
        }
    }

    /** The root, for a variable that has one state in the plan. */
    int node(int variable) {
        return nodes[variable];
    }

    /** The first variable that is read at a node, or −1. */
    int firstAt(int node) {
        return first[node];
    }

    /** The next variable that is read at the same node, or −1. */
    int after(int variable) {
        return next[variable];
    }
}
