package org.cbi.elimination.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cbi.core.Settings;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Deadline;

/**
 * A plan that sums every variable out of a product of tables, for the interpreter of a page to run. Its nodes
 * are the given tables, then any tables of ones, and then the steps. The last step gives the total.
 *
 * @param scopes the variables of each node's table, the last fastest. Those of one state are left out
 * @param steps the last nodes, each after its operands
 * @param products the multiplications of one pass over the steps
 */
public record ContractionTree(List<List<Variable>> scopes, List<Step> steps, double products) {
    /** How many runs share the cost of planning. */
    private static final int RUNS = 30;

    /** The seconds of counted search that a plan gets while it is still too large. */
    private static final double HOPE = 0.5;

    /**
     * Multiplies the tables of two nodes, and sums out the variables that its own scope lacks.
     *
     * @param left the position of one node
     * @param right that of the other
     */
    public record Step(int left, int right) {}

    /** The tree for tables on these scopes, if the planner finds one of no more than so many products. */
    public static Optional<ContractionTree> within(
            double mostProducts, Variables variables, List<List<Variable>> scopes, Settings settings) {
        var goal =
                new Goal(Task.MARGINALS, Double.BYTES, RUNS, settings.withMemoryLimit(Long.MAX_VALUE), Deadline.NONE);
        int[][] positions = scopes.stream().map(variables::positions).toArray(int[][]::new);
        Planner.Search search = new Planner(positions, new int[0], goal).search(variables.sizes());
        double seconds = new Size(2 * scopes.size(), 0, mostProducts, mostProducts, 0, 0).seconds(goal.task());
        return search.reaches(seconds, HOPE)
                ? search.unsliced()
                        .filter(plan -> plan.size().terms() <= mostProducts)
                        .map(plan -> of(plan, variables))
                : Optional.empty();
    }

    private static ContractionTree of(Plan plan, Variables variables) {
        Tree tree = plan.tree();
        return new ContractionTree(
                IntStream.range(0, tree.nodes())
                        .mapToObj(node -> Arrays.stream(tree.scope(node))
                                .mapToObj(variables::get)
                                .toList())
                        .toList(),
                IntStream.range(tree.leaves(), tree.nodes())
                        .mapToObj(step -> new Step(tree.left(step), tree.right(step)))
                        .toList(),
                plan.size().terms());
    }
}
