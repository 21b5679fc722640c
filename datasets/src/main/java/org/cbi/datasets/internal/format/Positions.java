package org.cbi.datasets.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.text.Tokens;

/** Lists of variables and states by their positions, as in the formats that have no names. */
public final class Positions {
    private Positions() {}

    /** Reads the positions of the variables of a scope. */
    public static List<Variable> scope(Tokens tokens, int arity, List<Variable> variables) throws IOException {
        if (arity == 0) {
            return List.of();
        }
        Variable first = variable(tokens, variables);
        if (arity == 1) {
            return List.of(first);
        }
        Variable second = variable(tokens, variables);
        // Most scopes of a long file end here, and need no set.
        if (arity == 2 && !first.equals(second)) {
            return List.of(first, second);
        }
        Set<Variable> scope = new LinkedHashSet<>(List.of(first));
        addOnce(scope, second);
        for (int i = 2; i < arity; i++) {
            addOnce(scope, variable(tokens, variables));
        }
        return List.copyOf(scope);
    }

    private static Variable variable(Tokens tokens, List<Variable> variables) throws IOException {
        return variables.get(tokens.index("a variable", variables.size()));
    }

    public static void addOnce(Set<Variable> scope, Variable variable) {
        if (!scope.add(variable)) {
            throw new InvalidInputException("Variable " + variable + " appears twice in one scope. Remove one.");
        }
    }

    public static String spaced(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }
}
