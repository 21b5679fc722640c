package org.cbi.core.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cbi.core.Constraint;
import org.cbi.core.GlobalConstraint;
import org.cbi.core.Variable;

/** A constraint whose value stands for the sum of some {@link CostGraph}s, and which can therefore become small tables. */
public interface Decomposable<V> extends Constraint<V> {
    /** The entries of one decomposition, all of which elimination holds at once. */
    int MOST_ENTRIES = 1 << 25;

    /** The decomposable form of a constraint, if it has one. */
    @SuppressWarnings("unchecked") // a global constraint and its cost function have the same values
    static <V> Optional<Decomposable<V>> of(Constraint<V> constraint) {
        Constraint<?> form = constraint instanceof GlobalConstraint global ? global.costFunction() : constraint;
        return form instanceof Decomposable<?> found ? Optional.of((Decomposable<V>) found) : Optional.empty();
    }

    /** The graphs, each on some of the scope. There are none if they would be too large. */
    List<CostGraph> graphs();

    /** The value of a cost. A sum of costs has the ⊗ of their values, and the forbidden cost has zero. */
    V valueOf(long cost);

    /** The deterministic chain of each graph, or none if one is too large. */
    default List<TransitionTable> chains() {
        List<TransitionTable> chains = new ArrayList<>();
        for (CostGraph graph : graphs()) {
            Optional<CostGraph> chain = graph.deterministic();
            if (chain.isEmpty()) {
                return List.of();
            }
            chains.add(new TransitionTable(chain.get()));
        }
        return chains;
    }

    /** Whether its {@link #parts} are small tables, and not this constraint alone. */
    default boolean decomposes() {
        return areSmall(chains());
    }

    private boolean areSmall(List<TransitionTable> chains) {
        return !chains.isEmpty()
                && chains.stream().mapToDouble(TransitionTable::entries).sum() < Math.min(entries(), MOST_ENTRIES);
    }

    /**
     * Constraints whose ⊗ is this one. Their hidden variables are functions of the scope, so they change no sum and repeat
     * no assignment. It is this constraint alone, if its table would be no larger.
     *
     * @param fresh makes a hidden variable of so many states
     */
    default List<Constraint<V>> parts(IntFunction<Variable> fresh) {
        List<TransitionTable> chains = chains();
        if (!areSmall(chains)) {
            return List.of(this);
        }
        List<Constraint<V>> parts = new ArrayList<>();
        chains.forEach(chain -> parts.addAll(chain.tables(this, fresh)));
        return parts;
    }
}
