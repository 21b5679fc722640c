package org.cbi.bayesnet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cbi.bayesnet.internal.exact.ExactAnswers;
import org.cbi.bayesnet.internal.exact.FlatSums;
import org.cbi.bayesnet.internal.query.Conditioned;
import org.cbi.core.Variables;
import org.cbi.junctiontree.internal.flat.FlatTree;

/** The cases of one {@link Inference#batch(List, Function)}, and their answers. */
final class ListBatch<R> extends Batch {
    private final Variables variables;
    private final List<Evidence> cases;
    private final Function<Posterior, R> question;
    private final AtomicReferenceArray<R> results;

    ListBatch(Variables variables, List<Evidence> cases, Function<Posterior, R> question) {
        super(cases.size(), false);
        this.variables = variables;
        this.cases = List.copyOf(cases);
        this.question = question;
        results = new AtomicReferenceArray<>(cases.size());
    }

    List<R> results() {
        return IntStream.range(0, cases.size()).mapToObj(results::get).toList();
    }

    @Override
    IntPredicate observed(int row) {
        var observed = new BitSet();
        for (Evidence.Finding finding : cases.get(row).findings()) {
            if (finding instanceof Evidence.Observation) {
                observed.set(variables.position(finding.variable()));
            }
        }
        return observed::get;
    }

    @Override
    void answer(Inference inference, FlatTree flat, int[] rows) {
        List<Conditioned> given = new ArrayList<>(rows.length);
        for (int row : rows) {
            given.add(inference.conditioned(cases.get(row)));
        }
        // What the question asks for shows only when it runs.
        boolean evenForFew = flat.suitsOne(inference.settings()) || flat.suitsCase(observed(rows[0]), true);
        var block = new FlatSums(flat, given, evenForFew);
        var answers = new ExactAnswers();
        for (int lane = 0; lane < rows.length; lane++) {
            var posterior = new Posterior(inference, cases.get(rows[lane]), given.get(lane), answers, block, lane);
            results.lazySet(rows[lane], question.apply(posterior));
        }
    }

    @Override
    void answer(Inference inference, int row) {
        results.lazySet(row, question.apply(inference.given(cases.get(row))));
    }
}
