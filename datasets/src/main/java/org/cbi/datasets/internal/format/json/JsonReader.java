package org.cbi.datasets.internal.format.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cbi.bayesnet.MarkovNetwork;
import org.cbi.core.Constraint;
import org.cbi.core.Problem;
import org.cbi.core.Semiring;
import org.cbi.core.Table;
import org.cbi.core.Tuples;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.Amounts;
import org.cbi.core.semiring.Semirings;
import org.cbi.datasets.internal.format.StoredModel;
import org.cbi.datasets.internal.json.JsonNode;
import org.cbi.datasets.internal.json.JsonValues;
import org.cbi.datasets.internal.text.Source;
import org.cbi.datasets.internal.text.WeightBuffer;
import org.cbi.search.Conjunction;
import org.cbi.search.CostModel;
import org.cbi.search.fuzzy.FuzzyCsp;
import org.jspecify.annotations.Nullable;

/** Reads the project's own format. */
final class JsonReader<V> {

    private final Semiring<V> semiring;
    private final Variables variables;

    /** Whether the file's version has global constraints. */
    private final boolean globals;

    /** The keys that a listed constraint may be told to choose from. */
    private final String[] keys;

    private final List<Constraint<V>> constraints = new ArrayList<>();

    /** Reads each variable and constraint as soon as it is parsed, if all that it depends on came before it. */
    private static final class Early implements JsonNode.Items {
        private final List<Variable> variables = new ArrayList<>();
        private @Nullable JsonReader<?> reader;

        @Override
        public boolean take(JsonNode root, JsonNode section, JsonNode item) {
            // The item must be alone in its section: once one stays, so do those after it, to keep their order.
            if (root.isList()) {
                return false;
            } else if (section.key().equals("variables")
                    && !section.isList()
                    && section.members().size() == 1
                    && has(root, "format")) {
                checkRoot(root);
                variables.add(variable(item));
                return true;
            } else if (section.key().equals("constraints")
                    && section.isList()
                    && section.list("constraints").size() == 1
                    && has(root, "format")
                    && has(root, "semiring")
                    && has(root, "variables")) {
                reader(root).add(item);
                return true;
            }
            return false;
        }

        private static boolean has(JsonNode root, String key) {
            return root.find(key).isPresent();
        }

        JsonReader<?> reader(JsonNode root) {
            if (reader == null) {
                boolean globals = checkRoot(root);
                Semiring<?> semiring = semiring(root.get("semiring"));
                root.get("variables").members().forEach(node -> variables.add(variable(node)));
                reader = new JsonReader<>(semiring, Variables.of(variables), globals);
            }
            return reader;
        }
    }

    private JsonReader(Semiring<V> semiring, Variables variables, boolean globals) {
        this.globals = globals;
        this.semiring = semiring;
        this.variables = variables;
        Stream<String> others = globals
                ? Stream.concat(JsonConstraints.FORMS.stream().map(JsonConstraints.Form::key), Stream.of("parts"))
                : Stream.of();
        keys = Stream.concat(
                        Stream.of("scope", "table", "default", "tuples", "priority", "name", "description"), others)
                .toArray(String[]::new);
    }

    /** Sum-product gives a Markov network and min-sum a cost model, so that all their commands apply. */
    @SuppressWarnings("unchecked") // the semiring has been tested
    static StoredModel read(Source source) throws IOException {
        var early = new Early();
        JsonNode root = JsonNode.parse(source, early);
        checkRoot(root);
        JsonReader<?> reader = early.reader(root);
        Optional<JsonNode> bound = root.find("bound");
        if (reader.semiring.equals(Semirings.minSum())) {
            return new StoredModel.OfCosts(CostModel.of(
                    (Problem<Long>) reader.problem(root),
                    bound.map(node -> JsonValues.read(node, Semirings.minSum())).orElse(CostModel.FORBIDDEN)));
        } else if (bound.isPresent()) {
            throw bound.get().error("Only a min-sum problem can have a bound.");
        } else if (reader.semiring.equals(Semirings.sumProduct())) {
            return new StoredModel.OfNetwork(MarkovNetwork.of(source.stem(), (Problem<Double>) reader.problem(root)));
        }
        return new StoredModel.OfProblem(reader.problem(root));
    }

    /** Checks the version and the keys of the root, and says whether that version has global constraints. */
    private static boolean checkRoot(JsonNode root) {
        JsonNode format = root.find("format")
                .orElseThrow(() -> root.error("The key \"format\" is missing. Add \"format\": \"cbi/1\"."));
        boolean globals = format.text("a version").equals(JsonFormat.WITH_GLOBALS);
        if (!globals && !format.text("a version").equals(JsonFormat.VERSION)) {
            throw format.mismatch("\"cbi/1\" or \"cbi/2\", the versions that this cbi reads");
        }
        root.allow("format", "semiring", "variables", "constraints", "bound", "name", "description");
        return globals;
    }

    private static Semiring<?> semiring(JsonNode node) {
        if (node.isList()) {
            List<Semiring<?>> parts = node.list("names").stream()
                    .<Semiring<?>>map(JsonReader::semiring)
                    .toList();
            return node.check(() -> Semirings.product(parts));
        }
        String name = node.text("the name of a semiring").strip();
        return Semirings.all().stream()
                .filter(semiring -> semiring.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> node.mismatch(
                        "one of " + Semirings.all().stream().map(Semiring::name).collect(Collectors.joining(", "))
                                + ", or a list of them"));
    }

    private static Variable variable(JsonNode node) {
        List<String> states = node.list("a list of states").stream()
                .map(state -> state.text("the name of a state"))
                .toList();
        return node.check(() -> Variable.of(node.key(), states));
    }

    private Problem<V> problem(JsonNode root) {
        root.get("constraints").list("a list of constraints").forEach(this::add);
        return Problem.of(semiring, variables, constraints);
    }

    private void add(JsonNode node) {
        constraints.add(constraint(node));
    }

    @SuppressWarnings("unchecked") // a global constraint is read only over min-sum
    private Constraint<V> constraint(JsonNode node) {
        for (JsonNode member : node.members()) {
            if (member.key().equals("parts")) {
                return (Constraint<V>) conjunction(node, member);
            }
            for (JsonConstraints.Form form : JsonConstraints.FORMS) {
                if (member.key().equals(form.key())) {
                    return (Constraint<V>) global(node, member, form);
                }
            }
        }
        return listed(node);
    }

    private Constraint<Long> global(JsonNode node, JsonNode rule, JsonConstraints.Form form) {
        requireGlobals(rule);
        node.allow(Stream.concat(Stream.of("scope", form.key(), "name", "description"), form.options().stream())
                .toArray(String[]::new));
        List<Variable> scope = scope(node);
        if (scope.isEmpty()) {
            throw node.get("scope").mismatch("at least one variable");
        }
        node.get("scope").check(() -> Variables.of(scope));
        String name = name(node).orElse(form.key() + scope);
        return form.reader().apply(new JsonConstraints.Given(node, rule, name, scope));
    }

    @SuppressWarnings("unchecked") // the semiring has been tested
    private Constraint<Long> conjunction(JsonNode node, JsonNode parts) {
        requireGlobals(parts);
        node.allow("parts", "name", "description");
        List<Constraint<Long>> all = parts.list("a list of constraints").stream()
                .map(part -> (Constraint<Long>) constraint(part))
                .toList();
        return new Conjunction(name(node).orElse("parts" + all), all);
    }

    private void requireGlobals(JsonNode rule) {
        if (!globals) {
            throw rule.error("This key is not in cbi/1. Write \"format\": \"cbi/2\".");
        } else if (!semiring.equals(Semirings.minSum())) {
            throw rule.error("Only a min-sum problem can have global constraints. Write \"semiring\": \"min-sum\".");
        }
    }

    private List<Variable> scope(JsonNode node) {
        List<Variable> scope = new ArrayList<>();
        for (JsonNode member : node.get("scope").list("a list of variables")) {
            String name = member.text("the name of a variable");
            scope.add(member.check(() -> variables.get(name)));
        }
        return scope;
    }

    private static Optional<String> name(JsonNode node) {
        return node.find("name").map(member -> member.text("a name"));
    }

    private Constraint<V> listed(JsonNode node) {
        node.allow(keys);
        List<Variable> scope = scope(node);
        boolean listed = node.find("default").isPresent() || node.find("tuples").isPresent();
        if (listed == node.find("table").isPresent()) {
            throw node.error("A constraint needs either a \"table\", or a \"default\" and its \"tuples\".");
        }
        Optional<String> name = name(node);
        Constraint<V> constraint = listed ? tuples(node, scope, name) : table(node, scope, name);
        return node.find("priority")
                .map(priority -> prioritised(constraint, priority))
                .orElse(constraint);
    }

    private Table<V> table(JsonNode node, List<Variable> scope, Optional<String> name) {
        double size = 1;
        for (Variable variable : scope) {
            size *= variable.size();
        }
        JsonNode list = node.get("table");
        if (!list.isList() || list.list("entries").size() != size) {
            throw list.mismatch("a flat list of " + Amounts.count(size) + " entries");
        }
        List<V> entries = entries(list.list("entries"));
        Table<V> table = node.get("scope").check(() -> Table.of(semiring, scope, entries));
        return name.map(table::named).orElse(table);
    }

    /** As in the other formats for networks, a weight that is a rounding error below 0 is 0. */
    private List<V> entries(List<JsonNode> nodes) {
        boolean weights = semiring.equals(Semirings.sumProduct());
        double largest = Double.NaN;
        List<V> entries = new ArrayList<>(nodes.size());
        for (JsonNode node : nodes) {
            boolean negative = weights && node.text("a number").startsWith("-");
            if (negative && Double.isNaN(largest)) {
                largest = nodes.stream().mapToDouble(JsonValues::real).max().orElse(0);
            }
            entries.add(
                    negative && WeightBuffer.isRoundingError(JsonValues.real(node), largest)
                            ? semiring.zero()
                            : JsonValues.read(node, semiring));
        }
        return entries;
    }

    private Tuples<V> tuples(JsonNode node, List<Variable> scope, Optional<String> name) {
        V otherwise = JsonValues.read(node.get("default"), semiring);
        Tuples.Builder<V> tuples = node.get("scope").check(() -> Tuples.builder(semiring, scope, otherwise));
        Set<int[]> seen = new TreeSet<>(Arrays::compare);
        for (JsonNode tuple :
                node.find("tuples").map(list -> list.list("a list of tuples")).orElse(List.of())) {
            List<JsonNode> parts = tuple.list(
                    "a state for each of the " + scope.size() + " variables, and then an entry", scope.size() + 1);
            int[] states = new int[scope.size()];
            Arrays.setAll(states, i -> {
                String state = parts.get(i).text("the name of a state");
                return parts.get(i).check(() -> scope.get(i).position(state));
            });
            if (!seen.add(states)) {
                throw tuple.error("This tuple is listed twice. Keep one of them.");
            }
            tuples.put(states, JsonValues.read(parts.get(scope.size()), semiring));
        }
        return name.map(tuples::build).orElseGet(tuples::build);
    }

    @SuppressWarnings("unchecked") // the values of the fuzzy semiring are doubles
    private Constraint<V> prioritised(Constraint<V> constraint, JsonNode node) {
        if (!semiring.equals(Semirings.fuzzy())) {
            throw node.error("Only the constraints of a fuzzy problem can have a priority.");
        }
        double priority = JsonValues.real(node);
        return (Constraint<V>) node.check(() -> FuzzyCsp.prioritised((Constraint<Double>) constraint, priority));
    }
}
