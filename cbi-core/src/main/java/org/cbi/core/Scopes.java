package org.cbi.core;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cbi.core.internal.kernel.Factor;

/** The arithmetic of a constraint's list of variables. In a table over it, the last variable varies fastest. */
final class Scopes {
    private Scopes() {}

    static List<Variable> distinct(List<Variable> scope) {
        if (scope.size() < 2
                || (scope.size() == 2
                        && !scope.get(0).name().equals(scope.get(1).name()))) {
            return List.copyOf(scope);
        }
        Set<String> seen = new HashSet<>();
        for (Variable variable : scope) {
            if (!seen.add(variable.name())) {
                throw new InvalidInputException("'" + variable + "' appears twice in the scope " + scope + ".");
            }
        }
        return List.copyOf(scope);
    }

    static int[] sizes(List<Variable> scope) {
        int[] sizes = new int[scope.size()];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = scope.get(i).size();
        }
        return sizes;
    }

    static double entries(List<Variable> scope) {
        double entries = 1;
        for (Variable variable : scope) {
            entries *= variable.size();
        }
        return entries;
    }

    /** The number of entries of a table that is about to be allocated. */
    static int length(List<Variable> scope, int bytesPerEntry) {
        double entries = entries(scope);
        if (entries > Factor.MOST_ENTRIES
                || entries * bytesPerEntry > (double) Runtime.getRuntime().maxMemory()) {
            throw new LimitException(String.format(
                    Locale.ROOT,
                    "A table over %d variables would have %.3g entries, which is past the limit of memory.",
                    scope.size(),
                    entries));
        }
        return (int) entries;
    }

    static void check(List<Variable> scope, int[] states) {
        if (states.length != scope.size()) {
            throw new InvalidInputException(
                    "The scope " + scope + " needs " + scope.size() + " states, not " + states.length + ".");
        }
        for (int i = 0; i < states.length; i++) {
            if (states[i] < 0 || states[i] >= scope.get(i).size()) {
                throw new InvalidInputException("'" + scope.get(i) + "' has no state number " + states[i] + ".");
            }
        }
    }

    static int index(List<Variable> scope, int[] states) {
        check(scope, states);
        int index = 0;
        for (int i = 0; i < states.length; i++) {
            index = index * scope.get(i).size() + states[i];
        }
        return index;
    }

    static int[] states(List<Variable> scope, int index) {
        int[] states = new int[scope.size()];
        int rest = index;
        for (int i = states.length - 1; i >= 0; i--) {
            states[i] = rest % scope.get(i).size();
            rest /= scope.get(i).size();
        }
        return states;
    }

    /** For each state of each variable of {@code from}, the state of the same name in {@code to}, or −1. */
    static int[][] translation(List<Variable> from, List<Variable> to) {
        if (!from.toString().equals(to.toString())) {
            throw new InvalidInputException("The scopes " + from + " and " + to + " must have the same names.");
        }
        int[][] states = new int[from.size()][];
        Arrays.setAll(
                states,
                i -> from.get(i).states().stream().mapToInt(to.get(i)::find).toArray());
        return states;
    }

    /** Renames a tuple by a {@link #translation}, and says whether every state has a counterpart. */
    static boolean translate(int[][] translation, int[] states) {
        boolean whole = true;
        for (int i = 0; i < states.length; i++) {
            states[i] = translation[i][states[i]];
            whole &= states[i] >= 0;
        }
        return whole;
    }

    /** The name of a constraint that was given none. */
    static String name(List<Variable> scope) {
        return scope.stream().map(Variable::name).collect(Collectors.joining(", ", "f(", ")"));
    }

    static <V> V checked(Semiring<V> semiring, V value, List<Variable> scope, Supplier<int[]> states) {
        if (!semiring.contains(value)) {
            throw new InvalidInputException(name(scope) + " has the value " + value + " at "
                    + Assignment.of(scope, states.get()) + ", which is not in the " + semiring.name() + " semiring.");
        }
        return value;
    }
}
