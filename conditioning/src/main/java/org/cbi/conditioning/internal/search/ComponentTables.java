package org.cbi.conditioning.internal.search;

import static org.cbi.conditioning.internal.sat.Literals.atom;
import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cbi.conditioning.internal.circuit.CircuitNode;
import org.cbi.conditioning.internal.circuit.Trace;
import org.cbi.conditioning.internal.formula.Potential;
import org.cbi.conditioning.internal.formula.Scalar;
import org.cbi.conditioning.internal.formula.Scalars;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.conditioning.internal.sat.Literals;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.IntList;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.elimination.internal.plan.Plan;
import org.cbi.elimination.internal.run.Allocation;
import org.cbi.elimination.internal.run.IndependentPart;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.junctiontree.internal.Beliefs;
import org.cbi.junctiontree.internal.TreeInference;

/** A component as a small problem of its own, on variables and tables again, for the table kernels to solve. */
final class ComponentTables<V> {
    private final SearchSpace<V> space;
    private final Scalars<V> scalars;
    private final LiteralTrail trail;

    /** The literal of each state of each variable. */
    private final List<int[]> states = new ArrayList<>();

    private final Map<Integer, Integer> variableOf = new HashMap<>();

    /** For each scope, its constraints as functions of the states of all the variables. */
    private final Map<List<Integer>, List<Function<int[], Scalar<V>>>> constraints = new LinkedHashMap<>();

    /** The trail may have gone on to assign the component's own atoms. */
    ComponentTables(SearchSpace<V> space, Component component, LiteralTrail trail) {
        this.space = space;
        this.trail = trail;
        scalars = space.formula.scalars();
        IncidenceGraph<V> graph = space.graph;
        var atoms = new IntList();
        component.vertices(0, graph.clauseWord, atoms);
        int[] open = atoms.toArray();
        for (int atom : open) {
            if (!variableOf.containsKey(atom)) {
                addVariable(
                        graph.groupOf[atom].length == 0
                                ? new int[] {Literals.of(atom), not(Literals.of(atom))}
                                : Arrays.stream(graph.groupOf[atom])
                                        .filter(literal -> Arrays.binarySearch(open, atom(literal)) >= 0)
                                        .toArray());
            }
        }
        for (int atom : open) {
            for (int pair : graph.pairsOf[atom]) {
                if (variableOf.containsKey(atom(graph.pairs[pair][1]))) {
                    addClause(graph.pairs[pair]);
                }
            }
        }
        var others = new IntList();
        component.vertices(graph.clauseWord, graph.literalWord, others);
        for (int vertex : others.toArray()) {
            if (vertex < 64 * graph.potentialWord) {
                addClause(graph.clauses[vertex - 64 * graph.clauseWord]);
            } else {
                addPotential(graph.potential(vertex));
            }
        }
    }

    private void addVariable(int[] literals) {
        int variable = states.size();
        states.add(literals);
        Arrays.stream(literals).forEach(literal -> variableOf.put(atom(literal), variable));
        add(
                literals,
                chosen -> Arrays.stream(literalsOf(variable, chosen[variable]))
                        .mapToObj(space.formula.weights()::get)
                        .reduce(scalars.one(), scalars::times));
    }

    /** The literals that are true when a variable has a state. */
    private int[] literalsOf(int variable, int state) {
        int[] own = states.get(variable);
        return IntStream.range(0, own.length)
                .map(s -> s == state ? own[s] : not(own[s]))
                .distinct()
                .toArray();
    }

    private void addClause(int[] clause) {
        int[] open = Arrays.stream(clause)
                .filter(literal -> variableOf.containsKey(atom(literal)))
                .toArray();
        add(open, chosen -> {
            for (int literal : open) {
                if (holds(literal, chosen)) {
                    return scalars.one();
                }
            }
            return scalars.zero();
        });
    }

    private void addPotential(Potential<V> potential) {
        int[][] literals = potential.literals();
        add(Arrays.stream(literals).flatMapToInt(Arrays::stream).toArray(), chosen -> {
            int[] tuple = new int[literals.length];
            for (int position = 0; position < tuple.length; position++) {
                while (!holds(literals[position][tuple[position]], chosen)) {
                    tuple[position]++;
                }
            }
            return potential.value(tuple);
        });
    }

    private boolean holds(int literal, int[] chosen) {
        Integer variable = variableOf.get(atom(literal));
        if (variable == null) {
            return trail.isTrue(literal);
        }
        int state = states.get(variable)[chosen[variable]];
        return atom(state) == atom(literal) ? state == literal : literal != Literals.of(atom(literal));
    }

    private void add(int[] literals, Function<int[], Scalar<V>> constraint) {
        List<Integer> scope = Arrays.stream(literals)
                .map(literal -> variableOf.getOrDefault(atom(literal), -1))
                .filter(variable -> variable >= 0)
                .sorted()
                .distinct()
                .boxed()
                .toList();
        constraints.computeIfAbsent(scope, key -> new ArrayList<>()).add(constraint);
    }

    /** The number of its constraints. */
    int size() {
        return constraints.values().stream().mapToInt(List::size).sum();
    }

    int[] sizes() {
        return states.stream().mapToInt(literals -> literals.length).toArray();
    }

    int[][] scopes() {
        return constraints.keySet().stream().map(ComponentTables::unboxed).toArray(int[][]::new);
    }

    private static int[] unboxed(List<Integer> scope) {
        return scope.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Its node, by a plan for its scopes and sizes. */
    CircuitNode<V> solve(Plan plan) {
        Instance<V> instance =
                Instance.of(tabulate(), new LiveStates(sizes()), false, space.tableSettings, space.deadline);
        if (space.trace == Trace.MARGINALS) {
            int[] all = IntStream.range(0, states.size()).toArray();
            return TreeInference.answer(List.of(IndependentPart.whole(instance)), List.of(plan), all, this::summary);
        } else if (space.trace == Trace.BEST) {
            return Allocation.best(instance, plan, 1).stream()
                    .map(this::best)
                    .findFirst()
                    .orElse(space.nothing);
        }
        return new CircuitNode<>(scalars.of(instance.infer(plan, new int[0]), 0));
    }

    private FactorGraph<V> tabulate() {
        int[] sizes = sizes();
        int[] chosen = new int[sizes.length];
        List<Factor<V>> factors = new ArrayList<>();
        constraints.forEach((variables, functions) -> {
            int[] scope = unboxed(variables);
            List<Scalar<V>> entries =
                    new ArrayList<>(Collections.nCopies((int) Factor.entries(scope, sizes), scalars.one()));
            for (int i = 0; i < entries.size(); i++) {
                Factor.decode(i, scope, sizes, chosen);
                for (Function<int[], Scalar<V>> function : functions) {
                    entries.set(i, scalars.times(entries.get(i), function.apply(chosen)));
                }
            }
            factors.add(new Factor<>(scope, scalars.cells(entries)));
        });
        return new FactorGraph<>(scalars.semiring(), sizes, factors);
    }

    private CircuitNode<V> best(Allocation.Ranked<V> best) {
        Scalar<V> value = scalars.of(best.value(), 0);
        int[] literals = IntStream.range(0, states.size())
                .flatMap(variable -> Arrays.stream(literalsOf(variable, best.states()[variable])))
                .toArray();
        return new CircuitNode.And<>(value, value, literals, List.of());
    }

    private CircuitNode<V> summary(Beliefs<V> beliefs) {
        Map<Integer, Scalar<V>> marginals = new LinkedHashMap<>();
        for (int variable = 0; variable < states.size(); variable++) {
            var cells = beliefs.expanded(variable);
            for (int state = 0; state < cells.length(); state++) {
                for (int literal : literalsOf(variable, state)) {
                    marginals.merge(literal, scalars.of(cells, state), Scalar::plus);
                }
            }
        }
        space.cache.reserve(48L * marginals.size());
        return new CircuitNode.Summary<>(
                scalars.of(beliefs.total(), 0),
                unboxed(List.copyOf(marginals.keySet())),
                List.copyOf(marginals.values()));
    }
}
