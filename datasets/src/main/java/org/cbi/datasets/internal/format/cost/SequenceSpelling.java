package org.cbi.datasets.internal.format.cost;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.cbi.core.Constraint;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.core.internal.diagram.Decomposable;
import org.cbi.core.internal.diagram.TransitionTable;
import org.cbi.search.Automaton;
import org.cbi.search.CostModel;
import org.cbi.search.Grammar;
import org.cbi.search.Maximum;
import org.cbi.search.Regular;
import org.cbi.search.Symbols;

/** Writes automata, grammars and maxima by their keywords, and any other global constraint as the automata that it unrolls to. */
final class SequenceSpelling {
    /** A constraint with no keyword of its own and no more tuples is written as a table. */
    private static final int MOST_LISTED = 1 << 12;

    private SequenceSpelling() {}

    static List<KeywordText> regular(Regular regular, LongFunction<String> cost) {
        Automaton automaton = regular.automaton();
        List<String> symbols = automaton.transitions().stream()
                .map(Automaton.Transition::symbol)
                .toList();
        Optional<Map<String, Integer>> positions = positions(regular.scope(), regular.symbols(), symbols);
        boolean weighted = regular.weight() == CostModel.FORBIDDEN;
        boolean free = automaton.transitions().stream().allMatch(step -> step.cost() == 0)
                && automaton.starts().values().stream().allMatch(each -> each == 0)
                && automaton.ends().values().stream().allMatch(each -> each == 0);
        if (positions.isEmpty() || !(weighted || free) || automaton.starts().isEmpty()) {
            return List.of();
        }
        Map<String, Integer> numbers = new HashMap<>();
        automaton.states().forEach(state -> numbers.put(state, numbers.size()));
        Map<List<Integer>, Long> steps = new LinkedHashMap<>();
        automaton
                .transitions()
                .forEach(step -> steps.merge(
                        List.of(
                                numbers.getOrDefault(step.from(), 0),
                                positions.get().getOrDefault(step.symbol(), 0),
                                numbers.getOrDefault(step.to(), 0)),
                        step.cost(),
                        Math::min));
        var text = new KeywordText(weighted ? "wregular" : "sregular", regular.scope());
        if (!weighted) {
            text.word("metric", regular.allowsEdits() ? "edit" : "var").number("cost", cost.apply(regular.weight()));
        }
        text.number("nb_states", numbers.size());
        for (boolean first : List.of(true, false)) {
            List<Object> states = new ArrayList<>();
            (first ? automaton.starts() : automaton.ends()).forEach((state, each) -> {
                int number = numbers.getOrDefault(state, 0);
                states.add(weighted ? List.of(number, cost.apply(each)) : number);
            });
            text.groups(first ? "starts" : "ends", states);
        }
        List<List<?>> transitions = new ArrayList<>();
        steps.forEach((step, each) ->
                transitions.add(weighted ? List.of(step.get(0), step.get(1), step.get(2), cost.apply(each)) : step));
        return List.of(text.groups("transitions", transitions));
    }

    static List<KeywordText> grammar(Grammar grammar, LongFunction<String> cost) {
        List<String> symbols = grammar.rules().stream()
                .filter(rule -> rule.body().size() == 1)
                .map(rule -> rule.body().get(0))
                .toList();
        Optional<Map<String, Integer>> positions = positions(grammar.scope(), grammar.symbols(), symbols);
        boolean weighted = grammar.weight() == CostModel.FORBIDDEN;
        if (positions.isEmpty() || (!weighted && grammar.rules().stream().anyMatch(rule -> rule.cost() > 0))) {
            return List.of();
        }
        Map<String, Integer> numbers = new HashMap<>(Map.of(grammar.start(), 0));
        List<List<List<Object>>> byLength = List.of(new ArrayList<>(), new ArrayList<>());
        List<List<?>> formed = new ArrayList<>();
        for (Grammar.Rule rule : grammar.rules()) {
            int length = rule.body().size();
            List<Object> row = new ArrayList<>(List.of(numbers.computeIfAbsent(rule.head(), absent -> numbers.size())));
            rule.body()
                    .forEach(part -> row.add(
                            length == 1
                                    ? positions.get().getOrDefault(part, 0)
                                    : numbers.computeIfAbsent(part, absent -> numbers.size())));
            if (weighted) {
                row.add(cost.apply(rule.cost()));
            }
            byLength.get(length - 1).add(row);
            formed.add(List.of(length - 1 + (weighted ? 2 : 0), row));
        }
        return List.of(new KeywordText("sgrammar", grammar.scope())
                .word("metric", weighted ? "weight" : "var")
                .number("cost", cost.apply(weighted ? 0 : grammar.weight()))
                .number("nb_symbols", numbers.size())
                .number("nb_values", positions.get().size())
                .number("start", 0)
                .field(
                        "terminals",
                        formed.size() + " " + KeywordText.spaced(formed),
                        byLength.get(0).toString())
                .field("non_terminals", "", byLength.get(1).toString()));
    }

    static List<KeywordText> maximum(Maximum maximum, Variables variables, LongFunction<String> cost) {
        int[] positions = variables.positions(maximum.scope());
        List<List<?>> tuples = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            List<Long> costs = maximum.costs().get(i);
            for (int state = 0; state < costs.size(); state++) {
                tuples.add(List.of(positions[i], state, cost.apply(costs.get(state))));
            }
        }
        return List.of(new KeywordText("smaxdp", maximum.scope())
                .number("defaultcost", cost.apply(0))
                .groups("tuples", tuples));
    }

    /** A {@code wregular} for each chain of a wide global constraint, with a state for each node. Any other gets none. */
    static List<KeywordText> unrolled(Constraint<Long> constraint, LongFunction<String> cost) {
        List<TransitionTable> chains = Decomposable.of(constraint)
                .filter(whole -> whole.entries() > MOST_LISTED)
                .map(Decomposable::chains)
                .orElse(List.of());
        List<KeywordText> texts = new ArrayList<>();
        for (TransitionTable chain : chains) {
            List<List<?>> transitions = new ArrayList<>();
            int first = 0;
            for (int position = 0; position < chain.order().size(); position++) {
                int after = first + chain.width(position);
                for (int node = 0; node < chain.width(position); node++) {
                    for (int state = 0; state < chain.order().get(position).size(); state++) {
                        int next = chain.next(position, node, state);
                        if (next >= 0) {
                            transitions.add(List.of(
                                    first + node, state, after + next, cost.apply(chain.cost(position, node, state))));
                        }
                    }
                }
                first = after;
            }
            texts.add(new KeywordText("wregular", chain.order())
                    .number("nb_states", first + 1)
                    .groups("starts", List.of(List.of(0, cost.apply(0))))
                    .groups("ends", List.of(List.of(first, cost.apply(0))))
                    .groups("transitions", transitions));
        }
        return texts;
    }

    /** The position of the state that each symbol stands for, if that is the same in all the variables. */
    private static Optional<Map<String, Integer>> positions(List<Variable> scope, Symbols kind, List<String> symbols) {
        List<String> names = StateCounts.widest(scope);
        Map<String, Integer> positions = new HashMap<>();
        symbols.forEach(symbol ->
                positions.put(symbol, kind == Symbols.NAMES ? names.indexOf(symbol) : Integer.parseInt(symbol)));
        return kind == Symbols.POSITIONS || StateCounts.isAligned(scope) ? Optional.of(positions) : Optional.empty();
    }
}
