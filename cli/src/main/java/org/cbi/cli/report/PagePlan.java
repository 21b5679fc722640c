package org.cbi.cli.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cbi.bayesnet.Network;
import org.cbi.bayesnet.decision.InfluenceDiagram;
import org.cbi.bayesnet.decision.Utility;
import org.cbi.cli.output.Json;
import org.cbi.core.Constraint;
import org.cbi.core.Problem;
import org.cbi.core.Settings;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Amounts;
import org.cbi.elimination.internal.plan.ContractionTree;

/**
 * Gives a page the plan that {@code plan.js} runs. Its leaves are the evidence on each variable, the model's tables, and
 * then any that the script fills. Each method returns why there is no plan, or else an empty text.
 */
public final class PagePlan {
    /** The most products that one pass up the plan may take for a click. The pass down takes twice as many. */
    private static final double MOST_PRODUCTS = 30e6;

    private PagePlan() {}

    /** Adds the plan of a network. */
    public static String add(Network network, PageData data, Settings settings) {
        Problem<Double> problem = network.problem();
        return add(problem.variables(), problem.constraints(), List.of(), 1, data, settings);
    }

    /**
     * Adds the plan of a diagram, for {@code decisions.js}. It has a leaf for each policy, on all that the decision knows,
     * since evidence may make any of that matter. A last variable selects one utility or none, and each utility's leaf holds it.
     *
     * @param order the decisions, first to last
     */
    public static String add(InfluenceDiagram diagram, List<String> order, PageData data, Settings settings) {
        Problem<Double> problem = diagram.network().problem();
        Variables own = diagram.variables();
        List<List<Variable>> filled = new ArrayList<>();
        List<Object> decisions = new ArrayList<>();
        Set<String> known = new LinkedHashSet<>();
        for (int i = 0; i < order.size(); i++) {
            String decision = order.get(i);
            if (i > 0 && !reached(decision, diagram::parents).contains(order.get(i - 1))) {
                return "No path of arcs puts the decisions '" + order.get(i - 1) + "' and '" + decision + "' in order.";
            }
            known.addAll(diagram.parents(decision));
            known.add(decision);
            filled.add(own.select(List.copyOf(known)));
            Set<String> consequences = reached(
                    decision,
                    name -> diagram.network().children(name).stream()
                            .map(Variable::name)
                            .toList());
            Map<String, Object> json = Json.object();
            json.put("node", own.position(decision));
            json.put("consequences", consequences.stream().map(own::position).toList());
            decisions.add(json);
        }
        List<Utility> utilities = diagram.weightedUtilities();
        String fresh = "utility";
        while (problem.variables().find(fresh) >= 0) {
            fresh += "~";
        }
        Variable selector = Variable.numbered(fresh, utilities.size() + 1);
        utilities.forEach(utility -> filled.add(with(utility.parents(), selector)));
        // A pass for each decision, and three more: to test the evidence, for the bars, and for the utilities.
        int passes = order.size() + 3;
        String still = add(
                Variables.of(with(problem.variables(), selector)),
                problem.constraints(),
                filled,
                passes,
                data,
                settings);
        if (still.isEmpty()) {
            data.put("decisions", decisions);
            data.put(
                    "utilities",
                    utilities.stream()
                            .map(utility -> data.store(utility.table()))
                            .toList());
        }
        return still;
    }

    private static String add(
            Variables variables,
            List<Constraint<Double>> tables,
            List<List<Variable>> filled,
            int passes,
            PageData data,
            Settings settings) {
        double entries = tables.stream().mapToDouble(Constraint::entries).sum();
        if (entries > PageData.MOST_ENTRIES) {
            return "Its tables have " + Amounts.count(entries) + " entries, and a page computes with at most "
                    + Amounts.count(PageData.MOST_ENTRIES) + ".";
        }
        List<List<Variable>> scopes = new ArrayList<>();
        variables.forEach(variable -> scopes.add(List.of(variable)));
        tables.forEach(table -> scopes.add(table.scope()));
        scopes.addAll(filled);
        Optional<ContractionTree> found = ContractionTree.within(MOST_PRODUCTS / passes, variables, scopes, settings);
        if (found.isEmpty()) {
            return "Its plan needs more than " + Amounts.count(MOST_PRODUCTS)
                    + " products, which is the most that a page computes for a click.";
        }
        ContractionTree tree = found.get();
        Map<String, Object> plan = Json.object();
        plan.put("sizes", variables.stream().map(Variable::size).toList());
        plan.put(
                "scopes",
                tree.scopes().stream()
                        .map(scope -> PageData.positions(variables, scope))
                        .toList());
        plan.put(
                "steps",
                tree.steps().stream()
                        .map(step -> List.of(step.left(), step.right()))
                        .toList());
        plan.put("tables", tables.stream().map(data::store).toList());
        plan.put("answersPerClick", Math.floor(MOST_PRODUCTS / passes / tree.products()));
        data.put("plan", plan);
        return "";
    }

    private static List<Variable> with(List<Variable> variables, Variable last) {
        List<Variable> all = new ArrayList<>(variables);
        all.add(last);
        return all;
    }

    /** The nodes that one step or more lead to. */
    private static Set<String> reached(String start, Function<String, List<String>> step) {
        Set<String> reached = new LinkedHashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            step.apply(waiting.remove()).stream().filter(reached::add).forEach(waiting::add);
        }
        return reached;
    }
}
