package org.cbi.junctiontree.internal.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cbi.core.Semiring;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.Logarithms;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.LiveStates;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.core.internal.kernel.Workers;
import org.cbi.elimination.internal.minibucket.OpenGraph;
import org.cbi.elimination.internal.run.Calculator;
import org.cbi.junctiontree.internal.Beliefs;
import org.cbi.junctiontree.internal.Summed;

/** The messages on a {@link JoinGraph}. One caller owns them. */
public final class GraphPropagation<V> {
    /** A message is mixed in plain doubles while its entries are zero or above this, and else in logarithms. */
    private static final double LEAST_PLAIN = 1e-300;

    /** In decimal logarithms. Beyond this they have hardly any digits after the point. */
    private static final double WIDEST_RANGE = 1e12;

    private final JoinGraph graph;
    private final Calculator<V> calculator;
    private final boolean divides;
    private final List<Factor<V>> tables = new ArrayList<>();

    /** Edge e has the message 2e from its earlier cluster, and 2e + 1 from its later. */
    private final List<Factor<V>> messages = new ArrayList<>();

    private final int[][] incoming;
    private double residual;

    /** See {@link #log10Floor}. Few models need it, so it is NaN until one does. */
    private double log10Floor = Double.NaN;

    public GraphPropagation(JoinGraph graph, OpenGraph<V> open, Workers workers) {
        this.graph = graph;
        calculator = new Calculator<>(open.graph(), workers);
        divides = !calculator.semiring().is(Semiring.Property.IDEMPOTENT_TIMES);
        for (JoinGraph.Cluster cluster : graph.clusters()) {
            List<Factor<V>> factors =
                    cluster.factors().stream().map(open.graph().factors()::get).toList();
            tables.add(calculator.onto(calculator.product(factors), cluster.scope()));
        }
        List<int[]> receivers = new ArrayList<>();
        for (JoinGraph.Edge edge : graph.edges()) {
            Factor<V> ones = calculator.onto(calculator.unit(), edge.label());
            Collections.addAll(messages, ones, ones);
            Collections.addAll(receivers, new int[] {edge.later()}, new int[] {edge.earlier()});
        }
        incoming = FactorGraph.incidence(tables.size(), receivers.toArray(int[][]::new));
    }

    /** Sends every message once, forwards through the clusters and then back, and returns the largest change. */
    public double iterate(double damping) {
        residual = 0;
        for (int cluster = 0; cluster < tables.size(); cluster++) {
            send(cluster, 0, damping);
        }
        for (int cluster = tables.size() - 1; cluster >= 0; cluster--) {
            send(cluster, 1, damping);
        }
        return residual;
    }

    /** The message that one of an edge's two clusters sent last. */
    public Factor<V> message(int edge, int sender) {
        return messages.get(2 * edge + (sender == graph.edges().get(edge).earlier() ? 0 : 1));
    }

    private void send(int cluster, int direction, double damping) {
        List<Integer> outgoing = new ArrayList<>();
        List<Factor<V>> answered = new ArrayList<>();
        List<int[]> labels = new ArrayList<>();
        List<Factor<V>> others = new ArrayList<>(List.of(tables.get(cluster)));
        for (int message : incoming[cluster]) {
            if (message % 2 == direction) {
                others.add(messages.get(message));
            } else {
                outgoing.add(message ^ 1);
                answered.add(messages.get(message));
                labels.add(messages.get(message).variables());
            }
        }
        if (!outgoing.isEmpty()) {
            List<Factor<V>> fresh = calculator.allButOne(calculator.product(others), answered, labels);
            for (int i = 0; i < fresh.size(); i++) {
                messages.set(outgoing.get(i), settle(messages.get(outgoing.get(i)), fresh.get(i), damping));
            }
        }
    }

    /** Normalises and damps a fresh message, and notes how far it is from the old one. */
    @SuppressWarnings("unchecked") // scaled cells hold doubles
    private Factor<V> settle(Factor<V> old, Factor<V> fresh, double damping) {
        if (fresh.cells() instanceof ScaledCells scaled && !scaled.isZero(scaled.best())) {
            return new Factor<>(fresh.variables(), (Cells<V>) damp((ScaledCells) old.cells(), scaled, damping));
        }
        Factor<V> next = divides ? calculator.divide(fresh, calculator.onto(fresh)) : fresh;
        for (int i = 0; i < next.cells().length(); i++) {
            residual = next.cells().get(i).equals(old.cells().get(i)) ? residual : 1;
        }
        return next;
    }

    private Cells<Double> damp(ScaledCells old, ScaledCells fresh, double damping) {
        int length = fresh.length();
        double[] both = new double[2 * length];
        fresh.normalise(both, 0);
        old.normalise(both, length);
        boolean plain = true;
        for (int i = 0; i < length; i++) {
            residual = Math.max(residual, Math.abs(both[i] - both[length + i]));
            both[i] = fresh.isZero(i) ? 0 : (1 - damping) * both[i] + damping * both[length + i];
            plain &= both[i] >= LEAST_PLAIN || fresh.isZero(i);
        }
        return plain ? fresh.kernel().tabulate(length, i -> both[i]) : dampInLogarithms(old, fresh, damping);
    }

    private Cells<Double> dampInLogarithms(ScaledCells old, ScaledCells fresh, double damping) {
        double freshShare = Math.log10(1 - damping) - fresh.log10Sum();
        double oldShare = damping == 0 ? Double.NEGATIVE_INFINITY : Math.log10(damping) - old.log10Sum();
        double floor = log10Floor();
        ScaledCells mixed = ScaledCells.of(fresh.kernel().allocate(fresh.length()));
        mixed.fillLog10(
                fresh.length(),
                i -> fresh.isZero(i)
                        ? Double.NEGATIVE_INFINITY
                        : Math.max(floor, Logarithms.log10Sum(fresh.log10(i) + freshShare, old.log10(i) + oldShare)));
        return mixed;
    }

    /**
     * A bound below every share of the total weight that is not zero: the product, over the tables, of the least entry over
     * the sum. A message can only pass it by counting a table many times around a cycle. Such a one is held there, or it
     * would run away until its exponent overflowed.
     */
    private double log10Floor() {
        if (Double.isNaN(log10Floor)) {
            double sum = Math.log10(LEAST_PLAIN);
            for (Factor<V> table : tables) {
                if (table.cells() instanceof ScaledCells cells && !cells.isZero(cells.best())) {
                    int least = cells.best();
                    for (int i = 0; i < cells.length(); i++) {
                        least = !cells.isZero(i) && cells.exceeds(least, i) ? i : least;
                    }
                    sum += cells.log10(least) - cells.log10Sum();
                }
            }
            log10Floor = Math.max(sum, -WIDEST_RANGE);
        }
        return log10Floor;
    }

    /**
     * The estimates. The total is the ⊗ of the clusters' totals over that of the edges' totals, and each marginal is read
     * from its variable's first cluster and rescaled to that total.
     */
    public Beliefs<V> beliefs(LiveStates live) {
        Factor<V> total = calculator.unit();
        Map<Integer, Factor<V>> shares = new HashMap<>();
        for (int cluster = 0; cluster < tables.size(); cluster++) {
            List<Factor<V>> factors = new ArrayList<>(List.of(tables.get(cluster)));
            Arrays.stream(incoming[cluster]).forEach(message -> factors.add(messages.get(message)));
            Factor<V> belief = calculator.product(factors);
            Factor<V> sum = calculator.onto(belief);
            total = calculator.times(total, sum);
            for (int variable : belief.variables()) {
                shares.computeIfAbsent(variable, v -> {
                    Factor<V> marginal = calculator.onto(belief, v);
                    return divides ? calculator.divide(marginal, sum) : marginal;
                });
            }
        }
        for (int edge = 0; divides && edge < graph.edges().size(); edge++) {
            total = calculator.divide(
                    total, calculator.project(messages.get(2 * edge), messages.get(2 * edge + 1), new int[0]));
        }
        Map<Integer, Cells<V>> marginals = new HashMap<>();
        for (int v = 0; v < live.sizes().length; v++) {
            marginals.put(
                    v,
                    calculator
                            .times(total, shares.getOrDefault(v, calculator.unit()))
                            .cells());
        }
        return new Summed<>(total.cells(), live, marginals);
    }
}
