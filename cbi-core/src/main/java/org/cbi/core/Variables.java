package org.cbi.core;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list of variables with distinct names, which can be looked up by name. */
public final class Variables extends AbstractList<Variable> implements RandomAccess {
    private final Variable[] variables;
    private final Names names;

    private Variables(List<Variable> variables) {
        this.variables = variables.toArray(new Variable[0]);
        String[] all = new String[this.variables.length];
        for (int i = 0; i < all.length; i++) {
            all[i] = this.variables[i].name();
        }
        names = new Names(List.of(all), () -> "Two variables are named");
    }

    /** These variables, in this order. */
    public static Variables of(List<Variable> variables) {
        return variables instanceof Variables already ? already : new Variables(variables);
    }

    @Override
    public Variable get(int index) {
        return variables[index];
    }

    /** The variable of a name; see {@link #position(String)}. */
    public Variable get(String name) {
        return variables[position(name)];
    }

    @Override
    public int size() {
        return variables.length;
    }

    /** The names, in order. */
    public List<String> names() {
        return names.list();
    }

    /** The position of a name, or −1. */
    public int find(String name) {
        return names.find(name);
    }

    /**
     * The position of a name.
     *
     * @throws InvalidInputException with the nearest names, if no variable has it
     */
    public int position(String name) {
        int position = find(name);
        if (position < 0) {
            throw new InvalidInputException("There is no variable '" + name + "'. " + Names.suggest(name, names()));
        }
        return position;
    }

    /** The position of each variable of a scope, by name. */
    @SuppressWarnings("ReferenceEquality") // a shortcut
    public int[] positions(List<Variable> scope) {
        int[] positions = new int[scope.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = scope == this ? i : position(scope.get(i).name());
        }
        return positions;
    }

    /** The variables of these names, in the order given. */
    public List<Variable> select(List<String> selected) {
        return selected.stream().map(this::get).toList();
    }

    /** The number of states of each variable. */
    public int[] sizes() {
        return Scopes.sizes(this);
    }
}
