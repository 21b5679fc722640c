package org.cbi.bayesnet;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.cbi.core.internal.Deadline;
import org.cbi.junctiontree.internal.flat.FlatTree;
import org.jspecify.annotations.Nullable;

/** Numbered cases, which are answered on all threads: in blocks that fill the lanes where that gains, and else one by one. */
abstract class Batch {
    private final int cases;
    private final boolean fewTargets;

    Batch(int cases, boolean fewTargets) {
        this.fewTargets = fewTargets;
        this.cases = cases;
    }

    /** Says of each variable, by its position, whether a case observes it. */
    abstract IntPredicate observed(int row);

    /** Answers as many cases as there are lanes, or fewer. */
    abstract void answer(Inference inference, FlatTree flat, int[] rows);

    /** Answers one case as a query of its own. */
    abstract void answer(Inference inference, int row);

    /** With no flat tree, no case goes in lanes. */
    final void run(Inference inference, @Nullable FlatTree flat) {
        boolean[] suited = new boolean[cases];
        if (flat != null && flat.suitsOne(inference.settings())) {
            Arrays.fill(suited, true);
        } else if (flat != null) {
            inference.share(cases, (alone, row) -> suited[row] = flat.suitsCase(observed(row), fewTargets));
        }
        int[] order = new int[cases];
        int inLanes = list(suited, true, order, 0);
        list(suited, false, order, inLanes);
        int blocks = (int) ((inLanes + (FlatTree.LANES - 1L)) / FlatTree.LANES);
        inference.share(blocks + cases - inLanes, (alone, task) -> {
            // A program has no checkpoint, and a thread takes hundreds of blocks at a time.
            Deadline.NONE.check();
            if (flat != null && task < blocks) {
                int from = task * FlatTree.LANES;
                int[] rows = Arrays.copyOfRange(order, from, from + Math.min(FlatTree.LANES, inLanes - from));
                if (flat.runsInLanes(rows.length)) {
                    answer(alone, flat, rows);
                } else {
                    for (int row : rows) {
                        answer(alone, flat, new int[] {row});
                    }
                }
            } else {
                answer(alone, order[inLanes + task - blocks]);
            }
        });
    }

    private static int list(boolean[] suited, boolean wanted, int[] order, int from) {
        int to = from;
        for (int row = 0; row < suited.length; row++) {
            if (suited[row] == wanted) {
                order[to++] = row;
            }
        }
        return to;
    }
}
