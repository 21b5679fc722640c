package org.cbi.bayesnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cbi.core.Settings;
import org.cbi.core.Variable;
import org.junit.jupiter.api.Test;

/** A hidden Markov chain that is long enough to be computed in segments, against the textbook recursions. */
class LongModelTest {
    private static final int STEPS = 17_000;
    private static final double[] EMISSION = {0.9, 0.1, 0.3, 0.7};
    private static final double[][] TRANSITIONS = new double[STEPS][];
    private static final int[] SEEN = new int[STEPS];
    private static final Posterior POSTERIOR = posterior();

    private static Posterior posterior() {
        var random = new Random(1);
        List<Node> nodes = new ArrayList<>();
        Map<String, String> observed = new HashMap<>();
        List<Variable> previous = List.of();
        for (int t = 0; t < STEPS; t++) {
            double p = random.nextDouble();
            double q = t == 0 ? p : random.nextDouble();
            TRANSITIONS[t] = new double[] {p, 1 - p, q, 1 - q};
            SEEN[t] = random.nextInt(2);
            Variable hidden = Variable.numbered("h" + t, 2);
            nodes.add(TableNode.of(hidden, previous, Arrays.copyOf(TRANSITIONS[t], t == 0 ? 2 : 4)));
            previous = List.of(hidden);
            nodes.add(TableNode.of(Variable.numbered("o" + t, 2), previous, EMISSION));
            observed.put("o" + t, Integer.toString(SEEN[t]));
        }
        return Inference.of(BayesianNetwork.of("chain", nodes))
                .with(Settings.defaults().withThreads(1))
                .given(Evidence.of(observed));
    }

    /** The weight of going from one state to another at a step, and of what is seen there. */
    private static double weight(int t, int from, int to) {
        return TRANSITIONS[t][2 * from + to] * EMISSION[2 * to + SEEN[t]];
    }

    @Test
    void marginalsAreThoseOfForwardBackwardAndAllocateLittleForEachVariable() {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        Marginals marginals = POSTERIOR.marginals();
        // About 1,500 bytes, and more before the JIT has removed the short-lived objects.
        assertThat((thread.getCurrentThreadAllocatedBytes() - before) / marginals.size())
                .isLessThan(2000);

        double[] forward = new double[STEPS];
        double log10 = 0;
        for (int t = 0; t < STEPS; t++) {
            double p = t == 0 ? 1 : forward[t - 1];
            double first = p * weight(t, 0, 0) + (1 - p) * weight(t, 1, 0);
            double sum = first + p * weight(t, 0, 1) + (1 - p) * weight(t, 1, 1);
            forward[t] = first / sum;
            log10 += Math.log10(sum);
        }
        assertThat(marginals.log10Probability()).isCloseTo(log10, within(1e-7));
        double error = 0;
        double backward = 0.5;
        for (int t = STEPS - 1; t >= 0; t--) {
            double expected = forward[t] * backward / (forward[t] * backward + (1 - forward[t]) * (1 - backward));
            error = Math.max(error, Math.abs(marginals.get("h" + t).probability(0) - expected));
            double first = backward * weight(t, 0, 0) + (1 - backward) * weight(t, 0, 1);
            backward = first / (first + backward * weight(t, 1, 0) + (1 - backward) * weight(t, 1, 1));
        }
        assertThat(error).isLessThan(1e-10);
    }

    @Test
    void theExplanationHasTheWeightThatViterbiFinds() {
        Explanation explanation = POSTERIOR.mpe();
        double[] best = {0, 0};
        double found = 0;
        for (int t = 0, from = 0; t < STEPS; t++) {
            double[] next = new double[2];
            for (int to = 0; to < 2; to++) {
                next[to] = Math.max(best[0] + Math.log10(weight(t, 0, to)), best[1] + Math.log10(weight(t, 1, to)));
            }
            best = next;
            int state = Integer.parseInt(explanation.assignment().state("h" + t));
            found += Math.log10(weight(t, from, state));
            from = state;
        }
        assertThat(found).isCloseTo(Math.max(best[0], best[1]), within(1e-7));
        assertThat(explanation.log10Probability()).isCloseTo(found, within(1e-7));
    }
}
