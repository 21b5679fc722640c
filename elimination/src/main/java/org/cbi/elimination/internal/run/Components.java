package org.cbi.elimination.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cbi.core.internal.FactorGraph;

/** Groups the factors of a graph that are connected through some of its variables. */
public final class Components {
    /** The group of each factor. Groups are numbered in the order of their first factors. */
    private final int[] groupOf;

    /** For each variable that connects, the first factor that has it; otherwise −1. */
    private final int[] firstHolder;

    private int count;

    /** A factor with no connecting variable is a group of its own. */
    public Components(FactorGraph<?> graph, IntPredicate connects) {
        firstHolder = new int[graph.sizes().length];
        Arrays.fill(firstHolder, -1);
        // Union-find, in which each factor points to itself or to an earlier one of its group.
        int[] links = new int[graph.factors().size()];
        for (int factor = 0; factor < links.length; factor++) {
            links[factor] = factor;
            for (int variable : graph.factors().get(factor).variables()) {
                if (firstHolder[variable] >= 0) {
                    int a = first(links, firstHolder[variable]);
                    int b = first(links, factor);
                    links[Math.max(a, b)] = Math.min(a, b);
                } else if (connects.test(variable)) {
                    firstHolder[variable] = factor;
                }
            }
        }
        groupOf = new int[links.length];
        for (int factor = 0; factor < links.length; factor++) {
            groupOf[factor] = links[factor] == factor ? count++ : groupOf[links[factor]];
        }
    }

    private static int first(int[] links, int factor) {
        int at = factor;
        while (links[at] != at) {
            links[at] = links[links[at]];
            at = links[at];
        }
        return at;
    }

    /** The number of groups. */
    int count() {
        return count;
    }

    /** The group that a variable connects, or −1. */
    int groupOf(int variable) {
        return firstHolder[variable] < 0 ? -1 : groupOf[firstHolder[variable]];
    }

    /** The positions of the factors of each group, ascending. */
    public List<List<Integer>> groups() {
        return groups(group -> true);
    }

    /** As {@link #groups()}, for the groups that pass a test. */
    List<List<Integer>> groups(IntPredicate wanted) {
        Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
        for (int factor = 0; factor < groupOf.length; factor++) {
            if (wanted.test(groupOf[factor])) {
                groups.computeIfAbsent(groupOf[factor], group -> new ArrayList<>())
                        .add(factor);
            }
        }
        return new ArrayList<>(groups.values());
    }

    /** The factors that are connected to none of these variables. */
    public BitSet apartFrom(int[] variables) {
        boolean[] reached = new boolean[count];
        for (int variable : variables) {
            if (groupOf(variable) >= 0) {
                reached[groupOf(variable)] = true;
            }
        }
        var apart = new BitSet();
        for (int factor = 0; factor < groupOf.length; factor++) {
            apart.set(factor, !reached[groupOf[factor]]);
        }
        return apart;
    }
}
