package org.cbi.datasets.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cbi.bayesnet.Inference;
import org.cbi.bayesnet.Network;
import org.cbi.core.Engine;
import org.cbi.core.Settings;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.datasets.Examples;
import org.cbi.datasets.Model;
import org.cbi.datasets.cases.CaseReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionTableTest {
    private static final Network ASIA = ((Model.OfNetwork) Examples.load("asia")).network();

    @TempDir
    Path folder;

    private void predict(String csv, int threads, Writer out) throws IOException {
        Inference inference = Inference.compile(ASIA).with(Settings.defaults().withThreads(threads));
        try (CaseReader cases =
                CaseReader.open(Files.writeString(folder.resolve("cases.csv"), csv), ASIA.variables())) {
            PredictionTable.writeMarginals(inference, List.of("bronc"), cases, out);
        }
    }

    private List<String> predict(String csv, int threads) throws IOException {
        var out = new StringWriter();
        predict(csv, threads, out);
        return out.toString().lines().toList();
    }

    @Test
    void eachRowGetsItsPosteriorOrItsReason() throws IOException {
        List<String> lines = predict("""
                status,smoke,lung,either
                "=SUM(A1,A2)",yes,?,
                b,NA,yes,no
                c,maybe,,
                d,*,,
                """, 2);
        assertThat(lines).hasSize(5);
        assertThat(lines.get(0))
                .isEqualTo("status,smoke,lung,either,bronc=yes,bronc=no,bronc likeliest,log10Probability,status 2");
        assertThat(lines.get(1)).matches("\"'=SUM\\(A1,A2\\)\",yes,\\?,,0.6,0.4,yes,-0.30102999\\d*,exact");
        assertThat(lines.get(2)).isEqualTo("b,NA,yes,no,,,,,\"impossible: lung=yes, either=no\"");
        assertThat(lines.get(3)).startsWith("c,maybe,,,,,,,\"unreadable: ").contains("'maybe'");
        assertThat(lines.get(4)).startsWith("d,*,,,0.45,0.55,no,");
    }

    /** Rows of all kinds, so that a batch has gaps. */
    private Path mixedCases() throws IOException {
        List<String> words = List.of("yes", "no", "no", "no", "", "", "?", "YES", "yes|no", "often");
        var random = new Random(1);
        var text = new StringBuilder("xray,either,lung,smoke,tub\n");
        for (int cell = 1; cell <= 500; cell++) {
            text.append(words.get(random.nextInt(words.size()))).append(cell % 5 == 0 ? '\n' : ',');
        }
        return Files.writeString(folder.resolve("mixed.csv"), text);
    }

    /** The table, with log10Probability cut to the digits on which engines agree. */
    private String table(Inference inference, Variables read) throws IOException {
        var out = new StringWriter();
        try (CaseReader cases = CaseReader.open(mixedCases(), read)) {
            PredictionTable.writeMarginals(inference, List.of("dysp", "tub"), cases, out);
        }
        return Pattern.compile("[^,]+(?=,exact)")
                .matcher(out.toString())
                .replaceAll(number -> Long.toString(Math.round(1e9 * Double.parseDouble(number.group()))));
    }

    @Test
    void batchedRowsHaveTheAnswersOfElimination() throws IOException {
        Inference batching = Inference.compile(ASIA);
        assertThat(batching.usesLanes(2)).isTrue();
        String expected = table(Inference.of(ASIA).with(Engine.ELIMINATION), ASIA.variables());
        assertThat(expected).contains(",exact", "impossible: ", "unreadable: ");
        assertThat(table(batching, ASIA.variables())).isEqualTo(expected);
    }

    @Test
    void aReaderMayOrderVariablesAndStatesInItsOwnWay() throws IOException {
        Inference inference = Inference.compile(ASIA);
        List<String> names = List.of("xray", "tub", "dysp", "lung", "smoke", "either");
        String expected = table(inference, ASIA.variables()).replaceAll("unreadable.*", "");
        for (List<Variable> own : List.of(
                ASIA.variables().select(names),
                names.stream().map(name -> Variable.of(name, "no", "yes")).toList())) {
            assertThat(table(inference, Variables.of(own)).replaceAll("unreadable.*", ""))
                    .isEqualTo(expected);
        }
    }

    @Test
    void batchedRowsHaveTheScoresOfElimination() throws IOException {
        Score expected = score(Inference.of(ASIA).with(Engine.ELIMINATION));
        Score batched = score(Inference.compile(ASIA));
        assertThat(batched.remarks()).isEqualTo(expected.remarks()).containsKey(Score.Remark.ZERO_PROBABILITY);
        assertThat(batched.confusion()).isEqualTo(expected.confusion());
        assertThat(batched.brier()).isCloseTo(expected.brier(), within(1e-12));
        assertThat(batched.finiteLogLoss()).isCloseTo(expected.finiteLogLoss(), within(1e-12));
    }

    private Score score(Inference inference) throws IOException {
        try (CaseReader cases = CaseReader.open(mixedCases(), ASIA.variables())) {
            return Objects.requireNonNull(
                    Scores.of(inference, List.of("smoke", "tub"), cases).get("tub"));
        }
    }

    private static String manyCases() {
        return IntStream.range(0, 20_000)
                .mapToObj(i -> i + (i % 3 == 0 ? ",yes" : ",no") + (i % 7 == 0 ? ",yes\n" : ",\n"))
                .collect(Collectors.joining("", "id,smoke,dysp\n", ""));
    }

    @Test
    void manyThreadsKeepTheOrderAndTheDigits() throws IOException {
        List<String> alone = predict(manyCases(), 1);
        assertThat(alone.get(20_000)).startsWith("19999,no,yes,");
        assertThat(predict(manyCases(), 5)).isEqualTo(alone);
    }

    @Test
    void aFailingOutputStopsEveryThread() {
        Writer full = new java.io.FilterWriter(new StringWriter()) {
            private int writes;

            @Override
            public void write(String text) throws IOException {
                if (++writes > 5) {
                    throw new IOException("No space left on device");
                }
            }
        };
        assertThatThrownBy(() -> predict(manyCases(), 4, full))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("No space");
    }
}
