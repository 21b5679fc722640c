package org.cbi.elimination.internal.plan;

import static org.cbi.elimination.internal.plan.PlannerTuning.PARTNERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.cbi.core.internal.kernel.Factor;
import org.cbi.elimination.internal.order.Buckets;

/**
 * Turns an elimination order into a {@link Tree}. The tables of each bucket are contracted two at a time, smallest
 * first, so the table of a whole clique is never built.
 */
final class TreeBuilder {
    private record Item(int node, double entries) implements Comparable<Item> {
        @Override
        public int compareTo(Item other) {
            return entries != other.entries ? Double.compare(entries, other.entries) : node - other.node;
        }
    }

    private final int[] sizes;
    private final Buckets buckets;

    /** For each variable, how many tables that are not yet consumed hold it. A kept variable has one more. */
    private final int[] holders;

    /** For each variable, its scope alone, if a node has that. Most nodes of a long model share one of these. */
    private final int[][] singles;

    private int[] left;
    private int[] right;
    private int[][] scopes;
    private int nodes;

    private TreeBuilder(int factors, int[] sizes, int[] order) {
        this.sizes = sizes;
        buckets = new Buckets(sizes.length, order);
        holders = new int[sizes.length];
        singles = new int[sizes.length][];
        Arrays.fill(singles, new int[0]);
        int expected = 2 * factors + 16;
        left = new int[expected];
        right = new int[expected];
        scopes = new int[expected][];
    }

    /** The order must list every variable that has several states and is not kept. */
    static Tree tree(int[][] factorScopes, int[] sizes, int[] order, int[] kept) {
        var builder = new TreeBuilder(factorScopes.length, sizes, order);
        for (int[] scope : factorScopes) {
            builder.leaf(Tree.open(scope, sizes));
        }
        for (int v = 0; v < sizes.length; v++) {
            if (builder.holders[v] == 0 && sizes[v] > 1) {
                builder.leaf(new int[] {v});
            }
        }
        for (int variable : kept) {
            builder.holders[variable]++;
        }
        int root = builder.eliminate(order.length);
        builder.scopes[root] = Tree.open(kept, sizes);
        int[][] scopes = Arrays.copyOf(builder.scopes, builder.nodes);
        return Tree.of(factorScopes.length, root, builder.left, builder.right, scopes, sizes);
    }

    private int eliminate(int last) {
        for (int leaf = 0, leaves = nodes; leaf < leaves; leaf++) {
            place(withoutPrivateVariables(leaf));
        }
        for (int bucket = 0; bucket < last; bucket++) {
            int[] tables = buckets.functions(bucket);
            if (tables.length > 0) {
                place(contractAll(tables));
            }
        }
        int[] onKept = buckets.functions(last);
        int root = onKept.length == 0 ? leaf(new int[0]) : contractAll(onKept);
        return left[root] < 0 ? step(root, leaf(new int[0])) : root;
    }

    /** Marginalises what only this leaf holds, against a table of ones, where evidence can later stand. */
    private int withoutPrivateVariables(int leaf) {
        int[] own = new int[scopes[leaf].length];
        int count = 0;
        for (int variable : scopes[leaf]) {
            if (holders[variable] == 1) {
                own[count++] = variable;
            }
        }
        return count == 0 ? leaf : step(leaf, leaf(Arrays.copyOf(own, count)));
    }

    private void place(int node) {
        buckets.add(node, scopes[node]);
    }

    private int contractAll(int[] tables) {
        if (tables.length == 1) {
            return tables[0];
        } else if (tables.length == 2) {
            boolean ascending = item(tables[0]).compareTo(item(tables[1])) < 0;
            return step(tables[ascending ? 0 : 1], tables[ascending ? 1 : 0]);
        }
        var waiting = new PriorityQueue<Item>();
        for (int node : tables) {
            waiting.add(item(node));
        }
        List<Item> partners = new ArrayList<>();
        while (waiting.size() > 1) {
            Item smallest = waiting.remove();
            int best = 0;
            double fewest = Double.POSITIVE_INFINITY;
            while (!waiting.isEmpty() && partners.size() < PARTNERS && waiting.element().entries < fewest) {
                Item partner = waiting.remove();
                double terms = partner.entries;
                for (int variable : scopes[smallest.node]) {
                    terms *= Factor.position(scopes[partner.node], variable) < 0 ? sizes[variable] : 1;
                }
                if (terms < fewest) {
                    fewest = terms;
                    best = partners.size();
                }
                partners.add(partner);
            }
            waiting.add(item(step(smallest.node, partners.remove(best).node)));
            waiting.addAll(partners);
            partners.clear();
        }
        return waiting.remove().node;
    }

    private Item item(int node) {
        return new Item(node, Factor.entries(scopes[node], sizes));
    }

    private int leaf(int[] scope) {
        return add(-1, -1, scope);
    }

    private int step(int a, int b) {
        int[] scope = new int[scopes[a].length + scopes[b].length];
        int count = 0;
        for (int variable : scopes[b]) {
            holders[variable]--;
        }
        for (int variable : scopes[a]) {
            if (--holders[variable] > 0) {
                scope[count++] = variable;
            }
        }
        for (int variable : scopes[b]) {
            if (holders[variable] > 0 && Factor.position(scopes[a], variable) < 0) {
                scope[count++] = variable;
            }
        }
        boolean known = count == 1 && singles[scope[0]].length == 1;
        return add(a, b, known ? singles[scope[0]] : Arrays.copyOf(scope, count));
    }

    private int add(int a, int b, int[] scope) {
        for (int variable : scope) {
            holders[variable]++;
        }
        if (scope.length == 1) {
            singles[scope[0]] = scope;
        }
        if (nodes == scopes.length) {
            left = Arrays.copyOf(left, nodes + nodes / 2);
            right = Arrays.copyOf(right, left.length);
            scopes = Arrays.copyOf(scopes, left.length);
        }
        left[nodes] = a;
        right[nodes] = b;
        scopes[nodes] = scope;
        return nodes++;
    }
}
