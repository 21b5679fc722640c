package org.cbi.core.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.cbi.core.Constraint;
import org.cbi.core.Problem;
import org.cbi.core.Semiring;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.internal.kernel.Cells;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.core.internal.kernel.Kernel;
import org.cbi.core.internal.kernel.LiveStates;

/** A problem as the algorithms see it: numbered variables and dense factors. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record FactorGraph<V>(Semiring<V> semiring, int[] sizes, List<Factor<V>> factors) {
    /** Variables and factors have the positions that they have in the problem. */
    public static <V> FactorGraph<V> of(Problem<V> problem) {
        List<Cells<V>> cells = new ArrayList<>(problem.constraints().size());
        for (Constraint<V> constraint : problem.constraints()) {
            cells.add(Storage.cells(constraint.table()));
        }
        return new FactorGraph<>(
                problem.semiring(), problem.variables().sizes(), new Factors<>(scopes(problem), cells));
    }

    /** Factors that are made when they are read, which spares a long model an object for each. */
    private static final class Factors<V> extends AbstractList<Factor<V>> implements RandomAccess {
        private final int[][] scopes;
        private final List<Cells<V>> cells;

        Factors(int[][] scopes, List<Cells<V>> cells) {
            this.scopes = scopes;
            this.cells = cells;
        }

        @Override
        public Factor<V> get(int index) {
            return new Factor<>(scopes[index], cells.get(index));
        }

        @Override
        public int size() {
            return scopes.length;
        }
    }

    /** The inverse of {@link #of}, on variables and states that are named by their numbers. */
    public Problem<V> problem() {
        List<Variable> variables = IntStream.range(0, sizes.length)
                .mapToObj(v -> Variable.numbered(Integer.toString(v), sizes[v]))
                .toList();
        List<Table<V>> tables = factors.stream()
                .map(factor -> Storage.table(
                        semiring,
                        Arrays.stream(factor.variables())
                                .mapToObj(variables::get)
                                .toList(),
                        factor.cells()))
                .toList();
        return Problem.of(semiring, variables, tables);
    }

    /** The scope of each constraint, without making any dense. */
    public static int[][] scopes(Problem<?> problem) {
        int[][] scopes = new int[problem.constraints().size()][];
        for (int c = 0; c < scopes.length; c++) {
            scopes[c] =
                    problem.variables().positions(problem.constraints().get(c).scope());
        }
        return scopes;
    }

    /** The scope of each factor. Not to be written. */
    public int[][] scopes() {
        if (factors instanceof Factors<V> listed) {
            return listed.scopes;
        }
        int[][] scopes = new int[factors.size()][];
        for (int f = 0; f < scopes.length; f++) {
            scopes[f] = factors.get(f).variables();
        }
        return scopes;
    }

    /** For each variable, the scopes that hold it, ascending. */
    public static int[][] incidence(int variables, int[][] scopes) {
        int[] degrees = new int[variables];
        for (int[] scope : scopes) {
            for (int variable : scope) {
                degrees[variable]++;
            }
        }
        int[] none = {};
        int[][] incidence = new int[variables][];
        for (int v = 0; v < variables; v++) {
            incidence[v] = degrees[v] == 0 ? none : new int[degrees[v]];
        }
        for (int s = scopes.length - 1; s >= 0; s--) {
            for (int variable : scopes[s]) {
                incidence[variable][--degrees[variable]] = s;
            }
        }
        return incidence;
    }

    /** The factor of no variables whose value is one. */
    public Factor<V> unit() {
        return new Factor<>(new int[0], kernel().ones(1));
    }

    public Kernel<V, ?> kernel() {
        return Storage.kernel(semiring);
    }

    /** This graph with more factors. */
    public FactorGraph<V> with(List<Factor<V>> more) {
        List<Factor<V>> all = new ArrayList<>(factors);
        all.addAll(more);
        return new FactorGraph<>(semiring, sizes, all);
    }

    /** This graph without the factors at some positions. */
    public FactorGraph<V> without(BitSet dropped) {
        List<Factor<V>> rest = new ArrayList<>();
        for (int f = dropped.nextClearBit(0); f < factors.size(); f = dropped.nextClearBit(f + 1)) {
            rest.add(factors.get(f));
        }
        return new FactorGraph<>(semiring, sizes, rest);
    }

    /** A copy of the live states in which each variable that only dropped factors hold has just its first. */
    public LiveStates idle(BitSet dropped, LiveStates live) {
        boolean[] held = new boolean[sizes.length];
        for (int f = dropped.nextClearBit(0); f < factors.size(); f = dropped.nextClearBit(f + 1)) {
            for (int variable : factors.get(f).variables()) {
                held[variable] = true;
            }
        }
        LiveStates narrower = live.copy();
        for (int f = dropped.nextSetBit(0); f >= 0; f = dropped.nextSetBit(f + 1)) {
            for (int variable : factors.get(f).variables()) {
                if (!held[variable]) {
                    narrower.fix(variable, live.next(variable, 0));
                }
            }
        }
        return narrower;
    }
}
