package org.cbi.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cbi.core.semiring.Semirings;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Variable X = Variable.of("x", "a", "b");
    private static final Variable Y = Variable.of("y", "c", "d", "e");

    @Test
    void theLastVariableOfATableVariesFastest() {
        Problem<Long> problem = Problem.builder(Semirings.minSum())
                .variable(X)
                .variable(Y)
                .table(List.of("x", "y"), List.of(1L, 2L, 3L, 4L, 5L, 6L))
                .build();
        assertThat(problem.value(Assignment.of(List.of(Y, X), 0, 1))).isEqualTo(4);
    }

    @Test
    void anUnknownNameListsTheNearestOnes() {
        Variables variables = Variables.of(Stream.of("a b c d e f g h Accident Mileage".split(" "))
                .map(name -> Variable.numbered(name, 2))
                .toList());
        assertThatThrownBy(() -> variables.get("acident")).hasMessageContaining("The nearest are: Accident,");
        assertThatThrownBy(() -> Y.position("z")).hasMessage("'y' has no state 'z'. Choose from: c, d, e.");
        assertThatThrownBy(() -> variables.get("a").position("01")).hasMessageContaining("0 to 1");
    }

    @Test
    void anEntryOutsideTheSemiringIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> Table.ofDoubles(Semirings.sumProduct(), List.of(X), 1, Double.NaN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("NaN at {x=b}");
    }

    @Test
    void malformedTablesAndProblemsAreRefused() {
        assertThatThrownBy(() -> Table.ofLongs(Semirings.minSum(), List.of(X, Y), 1, 2))
                .hasMessageContaining("needs 6 entries, not 2");
        assertThatThrownBy(() -> Table.ofLongs(Semirings.minSum(), List.of(X, X), 1, 2, 3, 4))
                .hasMessageContaining("twice");
        Table<Long> table = Table.ofLongs(Semirings.minSum(), List.of(X), 1, 2);
        assertThatThrownBy(() -> Problem.of(Semirings.minSum(), List.of(Variable.numbered("x", 2)), List.of(table)))
                .hasMessageContaining("different states");
    }

    @Test
    void aLongClauseStaysCompactAndRefusesToBecomeDense() {
        List<Variable> scope = IntStream.range(0, 80)
                .mapToObj(i -> Variable.numbered("x" + i, 2))
                .toList();
        Tuples<Boolean> clause = Tuples.builder(Semirings.bool(), scope, true)
                .put(new int[80], false)
                .build();
        assertThat(clause.value(new int[80])).isFalse();
        assertThatThrownBy(clause::table).isInstanceOf(LimitException.class);
    }

    @Test
    void aTableOfTwoVariablesConvertsToAMatrixAndBack() {
        Table<Double> table = Table.ofDoubles(Semirings.sumProduct(), List.of(X, Y), 1, 2, 3, 4, 5, 6);
        DMatrixRMaj matrix = Matrices.toMatrix(table);
        assertThat(matrix.get(1, 0)).isEqualTo(4);
        assertThat(Matrices.toTable(Semirings.sumProduct(), X, Y, matrix)).isEqualTo(table);
        assertThatThrownBy(() -> Matrices.toTable(Semirings.sumProduct(), Y, X, matrix))
                .hasMessageContaining("3 × 2");
    }

    @Test
    void namesThatShareAHashCodeAreToldApart() {
        List<Variable> list = new ArrayList<>();
        for (int i = 32; i < 64; i++) {
            list.add(Variable.numbered(
                    Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB"), 2));
        }
        Variables variables = Variables.of(list.subList(0, 31));
        for (int i = 0; i < 32; i++) {
            assertThat(variables.find(list.get(i).name())).isEqualTo(i < 31 ? i : -1);
        }
        list.add(list.get(30));
        assertThatThrownBy(() -> Variables.of(list)).hasMessageContaining("Two variables are named");
    }
}
