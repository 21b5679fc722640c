package org.cbi.elimination.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.cbi.core.internal.kernel.Factor;

/**
 * Runs of adjacent steps, for a tree whose tables do not all fit in memory. The pass up keeps only the tables that cross
 * from one segment to a later one, and the pass down computes each segment again when it gets there. A long model then
 * needs about the square root of the memory, for one more pass (Zweig and Padmanabhan 2000).
 */
public final class Segments {
    private final Tree tree;
    private final int[] segmentOf;
    private final List<Branches.Branch> ranges = new ArrayList<>();
    private final double held;

    public Segments(Tree tree, int[] sizes, Size size) {
        this.tree = tree;
        segmentOf = new int[size.steps()];
        // The leaves are always held, so they have no say in the length of a segment.
        double inLeaves = tree.leafEntries(sizes);
        double share = Math.sqrt(Math.max(1, size.entries() - inLeaves) * Math.max(1, size.peak() - inLeaves)) / 2;
        double largest = 0;
        double inSegment = 0;
        for (int step = tree.leaves(), first = step; step < tree.nodes(); step++) {
            segmentOf[step - tree.leaves()] = ranges.size();
            inSegment += Factor.entries(tree.scope(step), sizes);
            if (inSegment >= share || step == tree.root()) {
                ranges.add(new Branches.Branch(first, step));
                largest = Math.max(largest, inSegment);
                inSegment = 0;
                first = step + 1;
            }
        }
        double kept = 0;
        for (int node = 0; node < tree.nodes(); node++) {
            kept += isKept(node) ? Factor.entries(tree.scope(node), sizes) : 0;
        }
        held = kept + largest;
    }

    /** The most entries of the pass up that are held at once. */
    public double held() {
        return held;
    }

    /** Whether a node's table outlives its segment. */
    public boolean isKept(int node) {
        return node < tree.leaves()
                || node == tree.root()
                || tree.parent(node) > around(node).last();
    }

    /** The steps of the segment that holds a step. */
    public Branches.Branch around(int step) {
        return ranges.get(segmentOf[step - tree.leaves()]);
    }
}
