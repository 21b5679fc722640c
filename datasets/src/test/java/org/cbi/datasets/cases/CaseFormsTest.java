package org.cbi.datasets.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.cbi.bayesnet.Evidence;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.junit.jupiter.api.Test;

/** Cases beyond plain states: likelihoods, choices, captions, code pages and JSON lines. */
class CaseFormsTest {
    private static final Variables VARIABLES = Variables.of(List.of(
            Variable.of("a", "a", "b", "c"),
            Variable.of("b", "a", "b"),
            Variable.of("age", "<30", ">=30"),
            Variable.of("age~<30", "yes", "no"),
            Variable.of("цвет", "синий", "белый"),
            Variable.of("色", "赤", "白")));

    private static InputStream bytes(String text, String encoding) {
        return new ByteArrayInputStream(text.getBytes(Charset.forName(encoding)));
    }

    private static List<String> read(CaseReader reader) {
        List<String> cases = new ArrayList<>();
        try (reader) {
            reader.forEachRemaining(row -> cases.add(
                    row instanceof Case.Observed seen ? seen.evidence().toString() : ((Case.Unreadable) row).reason()));
        }
        return cases;
    }

    private static CaseReader open(String text) {
        return CaseReader.open("cases", bytes(text, "UTF-8"), VARIABLES);
    }

    private static List<String> read(String text) {
        return read(open(text));
    }

    @Test
    void aRowThatIsTakenAsStatesHasTheCellsAndTheEvidenceOfItsCase() {
        List<String> words =
                List.of("a", "b", "a", "b", "B", " a\u00A0", "\"b\"", "", "", "?", "na", "a|b", "z", "\"a");
        var random = new Random(1);
        var text = new StringBuilder("id,b,age,a,b~a,b~b\n");
        for (int row = 0; row < 600; row++) {
            text.append(row % 9 == 0 ? "Total" : "p" + row)
                    .append(',')
                    .append(words.get(random.nextInt(words.size())))
                    .append(',')
                    .append(random.nextInt(60))
                    .append(',')
                    .append(words.get(random.nextInt(words.size())))
                    .append(List.of(",,", ",,", ",NA,?", ",1,2", ",,,", ",,,x", ",")
                            .get(random.nextInt(7)))
                    .append('\n');
        }
        int plain = 0;
        try (CaseReader byCase = open(text.toString());
                CaseReader byStates = open(text.toString())) {
            List<Variable> variables = byStates.columns().variables();
            int[] states = new int[variables.size()];
            while (byCase.hasNext()) {
                Optional<List<String>> cells = byStates.nextStates(states);
                Evidence evidence = Evidence.none();
                for (int v = 0; cells.isPresent() && v < states.length; v++) {
                    Variable variable = variables.get(v);
                    evidence = states[v] < 0
                            ? evidence
                            : evidence.and(variable.name(), variable.states().get(states[v]));
                }
                plain += cells.isPresent() ? 1 : 0;
                assertThat(cells.isPresent() ? new Case.Observed(cells.get(), evidence) : byStates.next())
                        .isEqualTo(byCase.next());
                assertThat(byStates.line()).isEqualTo(byCase.line());
            }
        }
        assertThat(plain).isGreaterThan(100);
    }

    @Test
    void likelihoodColumnsAreFilledAllOrNone() {
        List<String> cases = read("B~b;b~a;age~<30\n0,25;2;yes\nnan;;no\n1;;\n-1;1;\n");
        assertThat(cases).startsWith("age~<30=yes, likelihood b=[2.0, 0.25]", "age~<30=no");
        assertThat(cases.get(2)).contains("'b~a' needs a number");
        assertThat(cases.get(3)).contains("0 or more");
        assertThatThrownBy(() -> read("b~a\n1\n")).hasMessageContainingAll("line 1", "Add 'b~b'");
    }

    @Test
    void aChoiceIsNotTakenForTwoCellsOrAHeader() {
        assertThat(read("a\na|b\nc\n")).containsExactly("a!=c", "a=c");
        List<String> cases = read("a|b\n\"a|b\"|b\na|b|\n");
        assertThat(cases.get(0)).isEqualTo("a!=c, b=b");
        assertThat(cases.get(1)).contains("quotation marks");
    }

    @Test
    void totalsAndUnitsAreNoCases() {
        assertThat(read("id,weight,age\n,kg,\np,70,20\nGrand Total:,70,NaN\nTOTAL,70,45\nMean,70,22.5\n"))
                .zipSatisfy(
                        List.of("units", "age=<30", "totals", "totals", "totals"),
                        (found, expected) -> assertThat(found).contains(expected));
        assertThat(read("weight,a\n[kg],\n").get(0)).contains("units");
        assertThat(read("surgery,a,age\ntotal,b,40\naverage,,<30\n")).containsExactly("a=b, age=>=30", "age=<30");
    }

    @Test
    void aCodePageIsNamedOrSuspected() {
        for (List<String> sample : List.of(
                List.of("windows-1251", "цвет", "белый"),
                List.of("KOI8-R", "цвет", "синий"),
                List.of("GBK", "色", "白"),
                List.of("Shift_JIS", "色", "赤"))) {
            String encoding = sample.get(0);
            String text = "b," + sample.get(1) + "\na," + sample.get(2) + "\n";
            assertThat(read(CaseReader.open("cases", bytes(text, encoding), VARIABLES, Charset.forName(encoding))))
                    .containsExactly("b=a, " + sample.get(1) + "=" + sample.get(2));
            for (String garbled : List.of(text, sample.get(1))) {
                assertThatThrownBy(() -> CaseReader.open("cases", bytes(garbled, encoding), VARIABLES))
                        .hasMessageContaining("--encoding " + encoding);
            }
        }
        assertThat(read(CaseReader.open("cases", bytes("a\nбелый\n", "KOI8-R"), VARIABLES))
                        .get(0))
                .contains("The encoding may be the cause");
        assertThat(read(CaseReader.open(
                        "cases", bytes("\uFEFFцвет\nбелый", "UTF-8"), VARIABLES, Charset.forName("GBK"))))
                .containsExactly("цвет=белый");
        assertThat(read(CaseReader.open(
                        "cases", bytes("a\n\u00ff\nb", "ISO-8859-1"), VARIABLES, StandardCharsets.UTF_8)))
                .satisfiesExactly(
                        bad -> assertThat(bad).contains("not text"),
                        good -> assertThat(good).isEqualTo("a=b"));
    }

    @Test
    void eachJsonLineHasItsOwnKeys() {
        assertThat(read("""
                        {"id": 1, "a": "b", "age": NaN}

                        {"AGE": 31.5, "a": ["a", "c"], "b": null}
                        {"b~a": 0.5, "b~b": 1}
                        {}
                        {"a": "b"
                        ["a"]
                        {"a": "b", "a": "c"}
                        {"evidence": {"a": "b"}}
                        {"b": "b"}
                        """))
                .zipSatisfy(
                        List.of(
                                "^a=b$",
                                "^age=>=30, a!=b$",
                                "^likelihood b=\\[0.5, 1.0]$",
                                "no evidence",
                                "not valid JSON",
                                "one JSON object",
                                "Duplicate",
                                "inside 'evidence'",
                                "^b=b$"),
                        (found, expected) -> assertThat(found).containsPattern(expected));
    }

    @Test
    void aKeyBeyondTheHeaderIsEvidenceOrIsNoticed() {
        List<String> notices = new ArrayList<>();
        CaseReader reader = open("{\"a\": \"a\"}\n".repeat(200) + "{\"b\": \"b\", \"aeg\": 3}");
        reader.onNotice(notices::add);
        assertThat(read(reader)).endsWith("b=b");
        assertThat(notices).singleElement().asString().contains("'aeg'");
        assertThat(reader.json()).contains("{\"b\":\"b\",\"aeg\":3}");
    }
}
