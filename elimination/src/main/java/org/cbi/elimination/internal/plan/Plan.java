package org.cbi.elimination.internal.plan;

import java.io.Serializable;
import java.util.Arrays;
import org.cbi.core.Cost;

/**
 * A tree, and what is done so that its tables fit in memory.
 *
 * @param sizes the domain sizes that the tree is for, in which each sliced variable has one state
 * @param sliced the variables whose combinations of states are the slices
 * @param slices the number of those combinations
 * @param segmented whether tables are computed again on the way down; see {@link Segments}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Plan(Tree tree, int[] sizes, int[] sliced, double slices, boolean segmented, Size size)
        implements Serializable {
    public static Plan of(Tree tree, int[] sizes) {
        return new Plan(tree, sizes, new int[0], 1, false, Size.of(tree, sizes));
    }

    /** The same slices with another tree. */
    public Plan with(Tree other) {
        return new Plan(other, sizes, sliced, slices, segmented, Size.of(other, sizes));
    }

    /** This plan's tree for smaller sizes. The plan must not be sliced. */
    public Plan narrowed(int[] smaller) {
        return of(tree.narrowed(smaller), smaller);
    }

    /** This plan conditioned on one more variable. */
    Plan slice(int variable) {
        int[] smaller = sizes.clone();
        smaller[variable] = 1;
        int[] more = Arrays.copyOf(sliced, sliced.length + 1);
        more[sliced.length] = variable;
        Tree narrower = tree.narrowed(smaller);
        return new Plan(narrower, smaller, more, slices * sizes[variable], segmented, Size.of(narrower, smaller));
    }

    Plan inSegments() {
        return new Plan(tree, sizes, sliced, slices, true, size);
    }

    /** The entries of the model's own tables. */
    public double leafEntries() {
        return tree.leafEntries(sizes);
    }

    /** The entries that must fit in memory together. */
    double held(Task task) {
        if (task == Task.TOTAL) {
            return size.peak();
        }
        double up = segmented ? new Segments(tree, sizes, size).held() : size.entries();
        return task == Task.MARGINALS ? up + size.peak() : up;
    }

    public double seconds(Task task) {
        return slices * size.seconds(task) + (segmented ? slices * size.seconds(Task.TOTAL) : 0);
    }

    public Cost cost(Task task, int bytesPerEntry) {
        double passes = task.passes() + (segmented ? 1 : 0);
        return new Cost(
                size.width(),
                slices * passes * size.terms(),
                size.largest(),
                held(task) * bytesPerEntry,
                slices,
                seconds(task));
    }
}
