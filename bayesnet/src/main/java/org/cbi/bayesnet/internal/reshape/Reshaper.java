package org.cbi.bayesnet.internal.reshape;

import org.cbi.core.Problem;
import org.cbi.core.Variables;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.run.Instance;
import org.cbi.search.Consistency;

/** One way to move weight between the tables of a case. */
public interface Reshaper {
    Reshaper BELIEFS = instance -> BeliefReshaping.of(OpenGraph.of(instance), instance.workers());

    static Reshaper by(Consistency consistency) {
        return instance -> ArcReshaping.of(
                OpenGraph.restrict(instance.graph(), instance.live()),
                consistency,
                instance.deadline().remainder(instance.settings()));
    }

    /** The instance must not be empty. */
    Reshaped reshape(Instance<Double> instance);

    /** The reshaped case as a problem on its own variables. */
    default Problem<Double> problem(Instance<Double> instance, Variables variables) {
        return reshape(instance).problem(variables, instance.live());
    }
}
