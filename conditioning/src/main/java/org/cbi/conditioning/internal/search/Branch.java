package org.cbi.conditioning.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.cbi.conditioning.internal.circuit.CircuitNode;
import org.cbi.conditioning.internal.circuit.Trace;
import org.cbi.conditioning.internal.formula.Scalar;
import org.cbi.conditioning.internal.formula.Scalars;
import org.cbi.core.internal.IntList;

/** An AND node in the making: the ⊗ of what is known so far, and the components that are still to be solved. */
final class Branch<V> {
    private static final int NODE_BYTES = 140;

    private final SearchSpace<V> space;
    private final Scalars<V> scalars;
    private final boolean traced;
    private final IntList literals = new IntList();
    private final List<CircuitNode<V>> parts = new ArrayList<>();

    /** Solved from the last to the first. The solver's last solution satisfies each of them. */
    final List<Component> pending = new ArrayList<>();

    private Scalar<V> weight;
    private Scalar<V> product;
    private boolean failed;

    Branch(SearchSpace<V> space) {
        this.space = space;
        scalars = space.formula.scalars();
        traced = space.trace != Trace.NONE;
        weight = scalars.one();
        product = weight;
    }

    void clear() {
        literals.clear();
        parts.clear();
        pending.clear();
        weight = scalars.one();
        product = weight;
        failed = false;
    }

    void addLiteral(int literal) {
        addWeight(space.formula.weights().get(literal));
        if (traced) {
            literals.add(literal);
        }
    }

    void addWeight(Scalar<V> factor) {
        weight = scalars.times(weight, factor);
    }

    void addFree(int atom) {
        addPart(space.free(atom));
    }

    /** Takes a component's value from the cache, or else leaves it pending. */
    void addComponent(Component component) {
        CircuitNode<V> known = space.cache.get(component);
        if (known == null) {
            pending.add(component);
        } else {
            addPart(known);
        }
    }

    void addPart(CircuitNode<V> part) {
        product = scalars.times(product, part.value());
        failed |= space.trace.isVoid(part);
        if (traced) {
            parts.add(part);
        }
    }

    void fail() {
        failed = true;
    }

    /** Whether there is more to do. */
    boolean isOpen() {
        return !failed && !pending.isEmpty();
    }

    CircuitNode<V> close() {
        if (failed) {
            return space.nothing;
        }
        Scalar<V> value = scalars.times(weight, product);
        if (!traced) {
            return new CircuitNode<>(value);
        } else if (space.trace.keepsBranches()) {
            space.cache.reserve(NODE_BYTES + (long) Integer.BYTES * (literals.size() + parts.size()));
        }
        return new CircuitNode.And<>(value, weight, literals.toArray(), parts);
    }
}
