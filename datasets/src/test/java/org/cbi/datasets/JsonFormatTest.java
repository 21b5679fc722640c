package org.cbi.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cbi.core.Constraint;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Problem;
import org.cbi.core.testing.Algebra;
import org.cbi.core.testing.Enumeration;
import org.cbi.datasets.internal.json.JsonValues;
import org.cbi.search.CostModel;
import org.junit.jupiter.api.Test;

class JsonFormatTest {
    private static Model read(String text) {
        return Models.parse("p.cbi.json", text);
    }

    private static Model copy(Model model) throws IOException {
        var text = new StringWriter();
        Models.write(model, ".cbi.json", text);
        return read(text.toString());
    }

    private static String problem(String semiring, String constraint) {
        return ("{'format': 'cbi/1', 'semiring': " + semiring + ", 'variables': {'x': ['a', 'b']},\n'constraints': ["
                        + constraint + "]}")
                .replace('\'', '"');
    }

    @Test
    void aFileOfVersion1KeepsItsMeaning() {
        String name = "version-1.cbi.json";
        Model model = Models.read(name, Objects.requireNonNull(JsonFormatTest.class.getResourceAsStream(name)));
        assertThat(JsonValues.of(Enumeration.total(model.problem())))
                .hasToString(
                        "[true, 0.4, 7, 0.3, 0.7, 0.5, -3.5, 7, 1.5, 9, 6, 300000000000000000000, [0.6, -3], [0.8, 0.5]]");
    }

    @Property(tries = 80, seed = "1")
    void everySemiringSurvivesARoundTrip(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        List<Algebra<?>> some = Algebra.subset(random, Algebra.BUILT_IN, 3);
        Problem<?> problem = (some.size() < 2
                        ? Algebra.BUILT_IN.get(random.nextInt(Algebra.BUILT_IN.size()))
                        : Algebra.product(some))
                .problem(random);
        Problem<?> copy = copy(new Model.OfProblem(problem)).problem();
        assertThat(copy.variables()).isEqualTo(problem.variables());
        assertThat(copy.constraints().stream().map(Constraint::table).toList())
                .isEqualTo(problem.constraints().stream().map(Constraint::table).toList());
    }

    @Test
    void infinityMayBeWrittenAsPythonWritesIt() {
        Model model = read(problem("'min-sum'", "{'scope': ['x'], 'table': [Infinity, 2.0]}"));
        assertThat(model.problem().constraints().get(0).value(0)).isEqualTo(CostModel.FORBIDDEN);
        assertThatThrownBy(() -> read(problem("'max-min'", "{'scope': [], 'table': [NaN]}")))
                .hasMessageContaining("table[0]: Expected a number");
    }

    @Test
    void aCostModelKeepsItsBound() throws IOException {
        var costs = new Model.OfCosts(CostModel.of(Algebra.MIN_SUM.problem(new Random(1)), 17));
        assertThat(((Model.OfCosts) copy(costs)).costs().top()).isEqualTo(17);
    }

    @Test
    void theKeysMayComeInAnyOrder() {
        String table = "{'scope': ['x'], 'table': [1, 2]}";
        List<String> members = new ArrayList<>(List.of(
                "'format': 'cbi/1'",
                "'semiring': 'min-sum'",
                "'variables': {'y': ['c'], 'x': ['a', 'b']}",
                "'constraints': [" + table + ", {'scope': ['y'], 'table': [3]}]"));
        var random = new Random(1);
        for (int i = 0; i < 40; i++) {
            String text = ("{" + String.join(", ", members) + "}").replace('\'', '"');
            Problem<?> problem = read(text).problem();
            assertThat(problem.variables().names()).containsExactly("y", "x");
            assertThat(problem.constraints().stream().map(Constraint::table).toList())
                    .hasToString("[f(x) = [1, 2], f(y) = [3]]");
            assertThatThrownBy(() -> read(text.replace("[3]", "[3, 4]")))
                    .hasMessageContaining("$.constraints[1].table: Expected a flat list of 1");
            Collections.shuffle(members, random);
        }
    }

    @Test
    void anErrorNamesTheLineAndThePath() {
        Map<String, String> faults = Map.of(
                problem("'fuzzy'", "{'scope': ['x'], 'table': [1, 1.5]}"),
                        "line 2: $.constraints[0].table[1]: 1.5 is not in the fuzzy",
                problem("'fuzzy'", "{'scope': ['x'], 'table': [1]}"),
                        "$.constraints[0].table: Expected a flat list of 2",
                problem("'fuzzy'", "{'scope': ['y'], 'table': [1, 1]}"),
                        "$.constraints[0].scope[0]: There is no variable 'y'",
                problem("'fuzzy'", "{'scope': ['x'], 'default': 0, 'tuples': [['c', 1]]}"),
                        "$.constraints[0].tuples[0][0]: 'x' has no state 'c'",
                problem("'fuzzy'", "{'scope': ['x'], 'table': [1, 1], 'priorty': 1}"),
                        "$.constraints[0].priorty: This key is not known",
                problem("'min-sum'", "{'scope': ['x'], 'table': [1, 1], 'priority': 1}"),
                        "$.constraints[0].priority: Only",
                problem("['min-sum', 'counting']", "{'scope': [], 'table': [[1, 0.5]]}"),
                        "$.constraints[0].table[0][1]: Expected a whole number",
                problem("'fuzzy'", "{'scope': ['x'], 'table': [1 1]}"),
                        "line 2: $.constraints[0].table[1]: This is not valid JSON",
                problem("'fizzy'", ""), "line 1: $.semiring: Expected one of boolean",
                problem("'fuzzy'", "").replace("cbi/1", "cbi/3"), "$.format: Expected \"cbi/1\"");
        faults.forEach((text, message) -> assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
    }

    @Test
    void aFileThatIsCutOffAnywhereIsRefused() {
        String text = problem("'fuzzy'", "{'scope': ['x'], 'default': 0, 'tuples': [['a', 0.5]], 'priority': 0.8}");
        IntStream.range(0, text.length())
                .forEach(end -> assertThatThrownBy(() -> read(text.substring(0, end)))
                        .isInstanceOf(InvalidInputException.class));
    }
}
