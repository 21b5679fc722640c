package org.cbi.elimination.internal.plan;

import static org.cbi.elimination.internal.plan.PlannerTuning.ENTRY_COST;
import static org.cbi.elimination.internal.plan.PlannerTuning.SECONDS_PER_PRODUCT;
import static org.cbi.elimination.internal.plan.PlannerTuning.STEP_COST;

import java.io.Serializable;
import java.util.Arrays;
import org.cbi.core.Cost;
import org.cbi.core.internal.Deadline;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.elimination.internal.order.Greedy;

/**
 * The measurements of a {@link Tree} at some domain sizes.
 *
 * @param terms the products of one pass
 * @param entries the entries of all tables
 * @param largest the entries of the largest table
 * @param peak the most entries held at once by a pass that drops each table once it is used
 */
public record Size(int steps, int width, double terms, double entries, double largest, double peak)
        implements Serializable {
    /** Whether the tables are so many and so small that the objects which hold them cost more than their entries. */
    public boolean isLong() {
        return steps >= PlannerTuning.MANY_STEPS && entries < PlannerTuning.FEW_ENTRIES * steps;
    }

    public static Size of(Tree tree, int[] sizes) {

        int[] marks = new int[sizes.length];
        double terms = 0;
        double all = 0;
        double largest = 0;
        double held = 0;
        double peak = 0;
        int width = 0;
        for (int node = 0; node < tree.nodes(); node++) {
            double entries = Factor.entries(tree.scope(node), sizes);
            all += entries;
            largest = Math.max(largest, entries);
            held += entries;
            peak = Math.max(peak, held);
            if (node >= tree.leaves()) {
                int a = tree.left(node);
                int b = tree.right(node);
                for (int variable : tree.scope(a)) {
                    marks[variable] = node;
                }
                double inA = Factor.entries(tree.scope(a), sizes);
                double products = inA;
                int variables = tree.scope(a).length;
                for (int variable : tree.scope(b)) {
                    if (marks[variable] != node) {
                        products *= sizes[variable];
                        variables++;
                    }
                }
                terms += products;
                width = Math.max(width, variables - 1);
                held -= (a < tree.leaves() ? 0 : inA) + (b < tree.leaves() ? 0 : Factor.entries(tree.scope(b), sizes));
            }
        }
        return new Size(tree.nodes() - tree.leaves(), width, terms, all, largest, peak);
    }

    /** What the cliques of an order predict of the inference task: quick, and usually too high. */
    public static Cost roughCost(Greedy.Result order, int bytesPerEntry) {
        double entries = order.entries();
        var size = new Size(order.order().length, order.width(), entries, entries, entries, entries);
        return new Cost(order.width(), entries, entries, entries * bytesPerEntry, 1, size.seconds(Task.TOTAL));
    }

    /** Whether the {@link #roughCost} of a min-fill order is below some time. A wide model is found out quickly. */
    public static boolean takesLessThan(int[][] scopes, int[] sizes, double seconds, Deadline deadline) {
        double mostEntries = seconds / (SECONDS_PER_PRODUCT * (1 + ENTRY_COST));
        return Arrays.stream(scopes).allMatch(scope -> Factor.entries(scope, sizes) < mostEntries)
                && roughCost(new Greedy(scopes, sizes, new int[0], deadline).minFill(mostEntries), 1)
                                .seconds()
                        < seconds;
    }

    public double seconds(Task task) {
        return SECONDS_PER_PRODUCT * task.passes() * (terms + ENTRY_COST * entries + STEP_COST * steps);
    }
}
