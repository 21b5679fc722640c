package org.cbi.core;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A name and a finite list of named states. Two variables are equal if both are. */
public final class Variable {
    private static final int MOST_SHARED_STATES = 16;

    /**
     * Short lists of states that were seen lately, by hash code, since most variables of a large model have the same few.
     * They are immutable, so a race does no harm.
     */
    private static final @Nullable Names[] RECENT = new Names[64];

    private final String name;
    private final List<String> states;

    /** Absent where the states are 0, 1, …, which take no memory. */
    private final @Nullable Names names;

    private Variable(String name, List<String> states, @Nullable Names names) {
        if (states.isEmpty()) {
            throw new InvalidInputException("Variable '" + name + "' has no states. It needs at least one.");
        }
        this.name = name;
        this.states = states;
        this.names = names;
    }

    /** A variable with these distinct states. */
    public static Variable of(String name, String... states) {
        return of(name, List.of(states));
    }

    /** A variable with these distinct states. */
    public static Variable of(String name, List<String> states) {
        int slot = states.size() <= MOST_SHARED_STATES ? states.hashCode() & (RECENT.length - 1) : -1;
        Names names = slot < 0 ? null : RECENT[slot];
        if (names == null || !names.list().equals(states)) {
            names = new Names(states, () -> "Variable '" + name + "' has two states named");
            if (slot >= 0) {
                RECENT[slot] = names;
            }
        }
        return new Variable(name, names.list(), names);
    }

    /** A variable whose states are named 0, 1, …, size − 1. */
    public static Variable numbered(String name, int size) {
        return new Variable(name, Numerals.of(Math.max(size, 0)), null);
    }

    /** The name, which is unique within a model. */
    public String name() {
        return name;
    }

    /** The names of the states. Wherever a state is an {@code int}, it is a position in this list. */
    public List<String> states() {
        return states;
    }

    /** The number of states. */
    public int size() {
        return states.size();
    }

    /** The position of a state, or −1 if there is none of that name. */
    public int find(String state) {
        if (names != null) {
            return names.find(state);
        }
        try {
            int position = Integer.parseInt(state);
            return position >= 0 && position < size() && states.get(position).equals(state) ? position : -1;
        } catch (NumberFormatException notANumeral) {
            return -1;
        }
    }

    /**
     * The position of a state.
     *
     * @throws InvalidInputException with the nearest names, if there is none of that name
     */
    public int position(String state) {
        int position = find(state);
        if (position < 0) {
            throw new InvalidInputException("'" + name + "' has no state '" + state + "'. "
                    + (names == null ? "Choose from 0 to " + (size() - 1) + "." : Names.suggest(state, states)));
        }
        return position;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Variable that && name.equals(that.name) && states.equals(that.states));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    private static final class Numerals extends AbstractList<String> implements RandomAccess {
        private static final Numerals[] SHORT = new Numerals[MOST_SHARED_STATES + 1];

        static {
            for (int size = 0; size < SHORT.length; size++) {
                SHORT[size] = new Numerals(size);
            }
        }

        private final int size;

        private Numerals(int size) {
            this.size = size;
        }

        static Numerals of(int size) {
            return size < SHORT.length ? SHORT[size] : new Numerals(size);
        }

        @Override
        public String get(int index) {
            return Integer.toString(Objects.checkIndex(index, size));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
