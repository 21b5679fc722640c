package org.cbi.conditioning.internal.search;

import static org.cbi.conditioning.internal.sat.Literals.atom;

import org.cbi.conditioning.internal.formula.Potential;
import org.cbi.conditioning.internal.formula.Scalar;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.core.internal.IntList;

/**
 * Finds what a branch leaves of a component: the weight of what it settled, the atoms that nothing holds any more, and the
 * smaller components. Learned clauses play no part. One thread owns it.
 */
final class ComponentSplitter<V> {
    private final IncidenceGraph<V> graph;
    private final LiteralTrail trail;

    /** The vertices that are left and not yet in a component. Like {@link #found}, all zeros between calls. */
    private final long[] open;

    /** The component that is being collected, and its words. */
    private final long[] found;

    private final IntList foundWords = new IntList();
    private final int[] stack;
    private final IntList potentials = new IntList();
    private int openAtoms;
    private long work;

    ComponentSplitter(IncidenceGraph<V> graph, LiteralTrail trail) {
        this.graph = graph;
        this.trail = trail;
        open = new long[graph.words];
        found = new long[graph.words];
        stack = new int[64 * graph.literalWord];
    }

    long work() {
        return work;
    }

    /** Fills a branch from the literals of the trail from a position on. From 0, every potential is looked at. */
    void split(Component parent, int from, Branch<V> branch) {
        parent.copyTo(open);
        work += 20 + 4L * parent.runs.length;
        potentials.clear();
        if (from == 0) {
            parent.vertices(graph.potentialWord, graph.literalWord, potentials);
        }
        for (int position = from; position < trail.size(); position++) {
            settle(trail.get(position), branch);
        }
        settlePotentials(branch);
        long[] runs = parent.runs;
        openAtoms = 0;
        for (int at = 0; at < runs.length && Component.first(runs[at]) < graph.clauseWord; ) {
            for (int word = Component.first(runs[at]); word < atomsEnd(runs[at]); word++) {
                openAtoms += Long.bitCount(open[word]);
            }
            at += 1 + Component.length(runs[at]);
        }
        for (int at = 0; openAtoms > 0; at += 1 + Component.length(runs[at])) {
            for (int word = Component.first(runs[at]); word < atomsEnd(runs[at]); word++) {
                while (open[word] != 0) {
                    collect(64 * word + Long.numberOfTrailingZeros(open[word]), parent, branch);
                }
            }
        }
        parent.erase(open);
    }

    private int atomsEnd(long header) {
        return Math.min(graph.clauseWord, Component.first(header) + Component.length(header));
    }

    /** A learned clause may have implied a literal of another component, which is none of this one's business. */
    private void settle(int literal, Branch<V> branch) {
        int atom = atom(literal);
        if ((open[atom >> 6] & 1L << atom) != 0) {
            open[atom >> 6] ^= 1L << atom;
            branch.addLiteral(literal);
            long[] satisfied = graph.satisfied[literal];
            work += 4 + satisfied.length / 2;
            for (int i = 0; i < satisfied.length; i += 2) {
                open[(int) satisfied[i]] &= ~satisfied[i + 1];
            }
            for (int p : graph.potentialsOf[atom]) {
                potentials.add(64 * graph.potentialWord + p);
            }
        }
    }

    private void settlePotentials(Branch<V> branch) {
        potentials.sort();
        for (int i = 0; i < potentials.size(); i++) {
            int vertex = potentials.get(i);
            if ((open[vertex >> 6] & 1L << vertex) != 0 && (i == 0 || vertex != potentials.get(i - 1))) {
                Potential<V> potential = graph.potential(vertex);
                work += potential.work();
                Scalar<V> constant = potential.constant(trail);
                if (constant != null) {
                    open[vertex >> 6] ^= 1L << vertex;
                    branch.addWeight(constant);
                }
            }
        }
    }

    /** Takes the component of an atom out of the open vertices. */
    private void collect(int seed, Component parent, Branch<V> branch) {
        foundWords.clear();
        take(seed >> 6, 1L << seed);
        stack[0] = seed;
        int firstClause = 64 * graph.clauseWord;
        int atoms = 1;
        int size = 1;
        long steps = 0;
        for (int next = 0; next < size && atoms < openAtoms; next++) {
            long[] neighbours = graph.neighbours[stack[next]];
            steps += 4 + neighbours.length;
            for (int i = 0; i < neighbours.length; i += 2) {
                int word = (int) neighbours[i];
                long bits = open[word] & neighbours[i + 1];
                if (bits != 0) {
                    take(word, bits);
                    atoms += 64 * word < firstClause ? Long.bitCount(bits) : 0;
                    for (; bits != 0; bits &= bits - 1) {
                        stack[size++] = 64 * word + Long.numberOfTrailingZeros(bits);
                    }
                }
            }
        }
        work += steps / 2;
        openAtoms -= atoms;
        if (openAtoms == 0) {
            takeRest(parent);
        }
        if (atoms == 1 && foundWords.size() == 1) {
            found[seed >> 6] = 0;
            branch.addFree(seed);
        } else {
            noteFixedStates();
            foundWords.sort();
            work += 40 + 6L * foundWords.size();
            branch.addComponent(new Component(found, foundWords));
        }
    }

    /** Every open constraint has an open atom, so those that are left belong to the last component. */
    private void takeRest(Component parent) {
        long[] runs = parent.runs;
        for (int at = 0; at < runs.length; at += 1 + Component.length(runs[at])) {
            int end = Math.min(graph.literalWord, Component.first(runs[at]) + Component.length(runs[at]));
            for (int word = Math.max(graph.clauseWord, Component.first(runs[at])); word < end; word++) {
                if (open[word] != 0) {
                    take(word, open[word]);
                }
            }
        }
    }

    private void noteFixedStates() {
        for (int i = graph.words == graph.literalWord ? -1 : foundWords.size() - 1; i >= 0; i--) {
            int word = foundWords.get(i);
            for (long bits = word < graph.potentialWord ? 0 : found[word]; bits != 0; bits &= bits - 1) {
                Potential<V> potential = graph.potential(64 * word + Long.numberOfTrailingZeros(bits));
                int[][] literals = potential.literals();
                work += 3L * literals.length;
                for (int position = 0; position < literals.length; position++) {
                    int state = potential.state(trail, position);
                    if (state >= 0) {
                        take(graph.literalWord + (literals[position][state] >> 6), 1L << literals[position][state]);
                    }
                }
            }
        }
    }

    private void take(int word, long bits) {
        open[word] &= ~bits;
        if (found[word] == 0) {
            foundWords.add(word);
        }
        found[word] |= bits;
    }
}
