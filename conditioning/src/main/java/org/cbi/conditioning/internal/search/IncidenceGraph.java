package org.cbi.conditioning.internal.search;

import static org.cbi.conditioning.internal.sat.Literals.atom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cbi.conditioning.internal.formula.Formula;
import org.cbi.conditioning.internal.formula.Potential;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.internal.IntList;

/**
 * A formula as a graph whose sets of vertices are bit sets, so that one operation visits up to 64 neighbours. Immutable.
 *
 * <p>The vertices are the atoms, then the longer clauses and the groups, then the potentials; each kind starts on a word
 * of its own. A clause of two literals is only an edge, since it is open exactly when both its atoms are. After the
 * vertices comes a bit for each literal, with which a component notes the fixed states that its potentials read.
 */
final class IncidenceGraph<V> {
    final Formula<V> formula;

    /** The first word of each kind of vertex but atoms, and of the literals. */
    final int clauseWord;

    final int potentialWord;
    final int literalWord;
    final int words;

    /** The literals of each vertex that is a clause or a group. */
    final int[][] clauses;

    /** The clauses of two literals, and for each atom those that start with it. */
    final int[][] pairs;

    final int[][] pairsOf;

    /** For each atom, the literals of its group, or none. */
    final int[][] groupOf;

    /** For each vertex, pairs of a word's number and the neighbours in that word. */
    final long[][] neighbours;

    /** For each vertex, the number of its neighbours. */
    final int[] degrees;

    /** For each literal, the clauses and groups that it satisfies, in the same form. */
    final long[][] satisfied;

    /** For each atom, the potentials that hold it. */
    final int[][] potentialsOf;

    IncidenceGraph(Formula<V> formula) {
        this.formula = formula;
        List<int[]> longer = new ArrayList<>(formula.groups());
        formula.clauses().stream().filter(clause -> clause.length > 2).forEach(longer::add);
        // Atoms are numbered down the decomposition, so this puts the clauses of a subtree side by side.
        longer.sort(Comparator.comparingInt(clause -> clause[clause.length - 1]));
        clauses = longer.toArray(int[][]::new);
        pairs = formula.clauses().stream().filter(clause -> clause.length == 2).toArray(int[][]::new);
        pairsOf = FactorGraph.incidence(
                formula.atoms(),
                Arrays.stream(pairs).map(pair -> new int[] {atom(pair[0])}).toArray(int[][]::new));
        groupOf = new int[formula.atoms()][0];
        formula.groups().forEach(group -> Arrays.stream(group).forEach(literal -> groupOf[atom(literal)] = group));
        clauseWord = words(formula.atoms());
        potentialWord = clauseWord + words(clauses.length);
        literalWord = potentialWord + words(formula.potentials().size());
        words = literalWord + (formula.potentials().isEmpty() ? 0 : words(2 * formula.atoms()));

        IntList[] edges = lists(64 * literalWord);
        IntList[] satisfying = lists(2 * formula.atoms());
        for (int[] pair : pairs) {
            join(edges, atom(pair[0]), atom(pair[1]));
        }
        for (int c = 0; c < clauses.length; c++) {
            for (int literal : clauses[c]) {
                join(edges, atom(literal), 64 * clauseWord + c);
                satisfying[literal].add(64 * clauseWord + c);
            }
        }
        int[][] scopes = formula.potentials().stream().map(Potential::atoms).toArray(int[][]::new);
        for (int p = 0; p < scopes.length; p++) {
            for (int atom : scopes[p]) {
                join(edges, atom, 64 * potentialWord + p);
            }
        }
        potentialsOf = FactorGraph.incidence(formula.atoms(), scopes);
        neighbours = Arrays.stream(edges).map(IncidenceGraph::packed).toArray(long[][]::new);
        degrees = Arrays.stream(edges).mapToInt(IntList::size).toArray();
        satisfied = Arrays.stream(satisfying).map(IncidenceGraph::packed).toArray(long[][]::new);
    }

    private static int words(int bits) {
        return (bits + 63) / 64;
    }

    private static IntList[] lists(int count) {
        return IntStream.range(0, count).mapToObj(i -> new IntList()).toArray(IntList[]::new);
    }

    private static void join(IntList[] edges, int a, int b) {
        edges[a].add(b);
        edges[b].add(a);
    }

    private static long[] packed(IntList vertices) {
        vertices.sort();
        long[] pairs = new long[2 * vertices.size()];
        int length = 0;
        for (int i = 0; i < vertices.size(); i++) {
            int vertex = vertices.get(i);
            if (length == 0 || pairs[length - 2] != vertex >> 6) {
                pairs[length] = vertex >> 6;
                length += 2;
            }
            pairs[length - 1] |= 1L << vertex;
        }
        return Arrays.copyOf(pairs, length);
    }

    Potential<V> potential(int vertex) {
        return formula.potentials().get(vertex - 64 * potentialWord);
    }

    /** The set of the atoms and the potentials that pass their tests, with or without the clauses. */
    long[] select(IntPredicate atoms, boolean withClauses, Predicate<Potential<V>> potentials) {
        long[] set = new long[words];
        IntStream.concat(
                        IntStream.concat(
                                IntStream.range(0, formula.atoms()).filter(atoms),
                                IntStream.range(0, withClauses ? clauses.length : 0)
                                        .map(c -> 64 * clauseWord + c)),
                        IntStream.range(0, formula.potentials().size())
                                .map(p -> 64 * potentialWord + p)
                                .filter(vertex -> potentials.test(potential(vertex))))
                .forEach(vertex -> set[vertex >> 6] |= 1L << vertex);
        return set;
    }

    /** Every vertex, connected or not. */
    Component whole() {
        var all = new IntList();
        IntStream.range(0, literalWord).forEach(all::add);
        return new Component(select(atom -> true, true, potential -> true), all);
    }
}
