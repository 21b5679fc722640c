package org.cbi.bayesnet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cbi.core.Variable;
import org.jspecify.annotations.Nullable;

/** The posterior distribution of one variable. */
public final class Marginal {
    private final Variable variable;
    private final Marginals owner;
    private final int start;

    Marginal(Variable variable, Marginals owner, int start) {
        this.variable = variable;
        this.owner = owner;
        this.start = start;
    }

    /** The variable. */
    public Variable variable() {
        return variable;
    }

    /** The probability of the state of this name. */
    public double probability(String state) {
        return owner.probability(start + variable.position(state));
    }

    /** The probability of the state at this position. */
    public double probability(int state) {
        return owner.probability(start + Objects.checkIndex(state, variable.size()));
    }

    /** Where the true probability of the state of this name lies: a point if the answer is exact. */
    public Interval bounds(String state) {
        return bounds(variable.position(state));
    }

    /** Where the true probability of the state at this position lies. */
    public Interval bounds(int state) {
        return owner.bounds(variable, state, probability(state));
    }

    /** The first state of the greatest probability. Those that agree to about twelve digits count as equal. */
    public String likeliest() {
        return variable.states().get(owner.likeliest(start, variable.size()));
    }

    /** The probability of each state, in order. */
    public Map<String, Double> asMap() {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int state = 0; state < variable.size(); state++) {
            map.put(variable.states().get(state), probability(state));
        }
        return Collections.unmodifiableMap(map);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Marginal that && variable.equals(that.variable) && asMap().equals(that.asMap());
    }

    @Override
    public int hashCode() {
        return variable.hashCode();
    }

    @Override
    public String toString() {
        return variable + ": " + asMap();
    }
}
