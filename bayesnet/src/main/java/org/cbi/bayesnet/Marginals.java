package org.cbi.bayesnet;

import java.util.AbstractList;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.RandomAccess;
import org.cbi.bayesnet.internal.query.Accuracy;
import org.cbi.bayesnet.internal.query.MarginalValues;
import org.cbi.core.Confidence;
import org.cbi.core.Status;
import org.cbi.core.Variable;
import org.cbi.core.internal.Likeliest;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.junctiontree.messages.Architecture;
import org.cbi.junctiontree.messages.Convergence;
import org.cbi.junctiontree.messages.Operations;

/** The posteriors of some variables under one case, in the order in which they were asked for. Immutable. */
public final class Marginals extends AbstractList<Marginal> implements RandomAccess {
    private final MarginalValues values;

    Marginals(MarginalValues values) {
        this.values = values;
    }

    /** How far the probabilities can be trusted. With no variables, it speaks of {@link #log10Probability}. */
    public Status status() {
        return values.accuracy().status();
    }

    /**
     * The width that no {@link Marginal#bounds} pass: 0 if the answer is exact, and 1 if it has no guarantee. Under ε, the
     * truth of an event that has probability p here lies from p · (1 − width) to that plus the width.
     */
    public double width() {
        return values.accuracy().width();
    }

    /** Where the true {@link #log10Probability} lies. ε-GGAC reports the low end, and mini-buckets the high end. */
    public Interval log10Bounds() {
        Accuracy.Bounds bounds = values.accuracy().log10Bounds();
        return bounds == null
                ? new Interval(log10Probability(), log10Probability())
                : new Interval(bounds.low(), bounds.high());
    }

    /** Where samples put the true {@link #log10Probability}, if an anytime answer drew some. Unlike the bounds, it may be wrong. */
    public Optional<Confidence> log10Confidence() {
        return Optional.ofNullable(values.accuracy().estimated()).flatMap(Accuracy.Estimated::log10Confidence);
    }

    /** The ε that pruned this case, if one was given or sought. It is 0 where the search fell back on exact inference. */
    public OptionalDouble epsilon() {
        Double epsilon = values.accuracy().epsilon();
        return epsilon == null ? OptionalDouble.empty() : OptionalDouble.of(epsilon);
    }

    /** The work of the propagation, if it had an {@link Architecture}. */
    public Optional<Operations> operations() {
        return Optional.ofNullable(values.accuracy().operations());
    }

    /** How loopy or join-graph propagation ended, if it gave this answer. */
    public Optional<Convergence> convergence() {
        return Optional.ofNullable(values.accuracy().convergence());
    }

    /** See {@link Posterior#log10Probability}. */
    public double log10Probability() {
        return values.log10Probability();
    }

    /** The posterior of the variable of this name. */
    public Marginal get(String variable) {
        return get(values.targets().variables().position(variable));
    }

    boolean covers(String variable) {
        return values.targets().variables().find(variable) >= 0;
    }

    @Override
    public Marginal get(int index) {
        return new Marginal(
                values.targets().variables().get(index), this, values.targets().starts()[index]);
    }

    int likeliest(int from, int count) {
        return Likeliest.of(values.probabilities(), from, count);
    }

    double probability(int at) {
        return values.probabilities()[at];
    }

    Interval bounds(Variable variable, int state, double probability) {
        Accuracy.Estimated estimated = values.accuracy().estimated();
        if (estimated != null && status() == Status.BOUNDED) {
            int target = values.targets().variables().position(variable.name());
            double floor = estimated.floors()[values.targets().starts()[target] + state];
            return new Interval(floor, Math.max(probability, Math.min(1, floor + width())));
        }
        LiveStates possible = values.accuracy().possible();
        if (possible != null) {
            int position =
                    values.targets().positions()[values.targets().variables().position(variable.name())];
            if (possible.count(position) == 1 || !possible.contains(position, state)) {
                return new Interval(probability, probability);
            }
        }
        // [L / U, (L + δ) / U], where the probability is L / Z′ and the width is δ / U.
        double low = probability * (1 - width());
        return new Interval(low, Math.max(probability, Math.min(1, low + width())));
    }

    @Override
    public int size() {
        return values.targets().positions().length;
    }
}
