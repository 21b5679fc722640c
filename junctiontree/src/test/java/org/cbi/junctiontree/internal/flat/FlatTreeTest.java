package org.cbi.junctiontree.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cbi.core.Problem;
import org.cbi.core.Settings;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.internal.FactorGraph;
import org.cbi.core.semiring.Semirings;
import org.cbi.core.testing.Algebra;
import org.cbi.junctiontree.internal.TreeInference;
import org.junit.jupiter.api.Test;

/** Tests of the networks' batches hold the answers to enumeration. These see what those cannot: which form answered. */
class FlatTreeTest {
    private static final Settings SETTINGS = Settings.defaults();

    @Property(tries = 15, seed = "1")
    void bytecodeAndLanesGiveTheBitsOfTheInterpreter(@ForAll long seed) {
        Random random = new Random(seed);
        Problem<Double> problem = Algebra.SUM_PRODUCT.grid(random, 4, 4, 0);
        FlatTree flat = flat(problem, SETTINGS);
        assertThat(flat.suitsOne(SETTINGS)).isTrue();
        assertThat(flat.passes()).isNotNull();
        int variable = random.nextInt(problem.variables().size());
        int lane = random.nextInt(FlatTree.LANES);

        List<double[]> answers = new ArrayList<>();
        for (int form = 0; form < 3; form++) {
            Machine machine = flat.borrow(form < 2 ? 1 : FlatTree.LANES);
            if (form == 1) {
                machine.speedUp();
            }
            machine.observe(form < 2 ? 0 : lane, variable, 0);
            machine.run(true);
            answers.add(read(machine, form < 2 ? 0 : lane, problem));
        }
        assertThat(answers.get(0)).doesNotContain(Double.NaN);
        assertThat(answers).allSatisfy(answer -> assertThat(answer).isEqualTo(answers.get(0)));
    }

    @Test
    void eachLaneIsScaledOnItsOwn() {
        Problem<Double> chain = chain(300, 1e-6);
        FlatTree flat = flat(chain, SETTINGS);
        assertThat(flat.suitsLanes(100, SETTINGS)).isTrue();
        Machine machine = flat.borrow(FlatTree.LANES);
        for (int v = 0; v < 300; v++) {
            machine.observe(0, v, 0);
            machine.observe(1, v, v % 2);
        }
        machine.run(true);
        assertThat(read(machine, 0, chain)[0]).isCloseTo(0, within(1e-9));
        assertThat(read(machine, 1, chain)[0]).isCloseTo(-6 * 299, within(1e-9));
        assertThat(read(machine, 2, chain)[0]).isCloseTo(Math.log10(2) + 299 * Math.log10(1 + 1e-6), within(1e-9));
    }

    @Test
    void aLaneThatUnderflowsSaysSoAndHarmsNoOther() {
        Problem<Double> star = tree(9, v -> 0, 1e-60);
        FlatTree flat = flat(star, SETTINGS);
        assertThat(flat.suitsLanes(100, SETTINGS)).isTrue();
        Machine machine = flat.borrow(FlatTree.LANES);
        machine.observe(0, 1, 0);
        for (int v = 1; v < 9; v++) {
            machine.observe(1, v, 0);
        }
        machine.run(true);
        assertThat(read(machine, 0, star)[0]).isCloseTo(0, within(1e-9));
        assertThat(read(machine, 1, star)[0]).isNaN();
    }

    @Test
    void whatDoublesOrMemoryCannotHoldIsNotFlattened() {
        assertThat(flat(chain(3, 1e-200), SETTINGS).suitsLanes(Long.MAX_VALUE, SETTINGS))
                .isFalse();
        assertThat(flat(chain(300, 0.5), SETTINGS.withMemoryLimit(100_000)).suitsLanes(Long.MAX_VALUE, SETTINGS))
                .isFalse();
    }

    private static FlatTree flat(Problem<Double> problem, Settings settings) {
        FactorGraph<Double> graph = FactorGraph.of(problem);
        return FlatTree.of(graph, TreeInference.compile(graph, settings), settings)
                .orElseThrow();
    }

    private static Problem<Double> chain(int length, double disagreement) {
        return tree(length, v -> v - 1, disagreement);
    }

    /** Neighbours that agree have weight 1. */
    private static Problem<Double> tree(int length, IntUnaryOperator parent, double disagreement) {
        List<Variable> x = IntStream.range(0, length)
                .mapToObj(v -> Variable.numbered("x" + v, 2))
                .toList();
        List<Table<Double>> tables = IntStream.range(1, length)
                .mapToObj(v -> Table.ofDoubles(
                        Semirings.sumProduct(),
                        List.of(x.get(parent.applyAsInt(v)), x.get(v)),
                        1,
                        disagreement,
                        disagreement,
                        1))
                .toList();
        return Problem.of(Semirings.sumProduct(), x, tables);
    }

    /** The logarithm of the total, and then every marginal. */
    private static double[] read(Machine machine, int lane, Problem<Double> problem) {
        int[] sizes = problem.variables().sizes();
        double[] row = new double[1 + Arrays.stream(sizes).sum()];
        row[0] = machine.read(lane, IntStream.range(0, sizes.length).toArray(), row, 1);
        return row;
    }
}
