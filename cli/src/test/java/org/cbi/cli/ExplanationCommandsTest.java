package org.cbi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplanationCommandsTest {
    private static final int VARIABLES = 40;

    @TempDir
    Path folder;

    /** Every pair is joined, so no order is narrow. The tables are flat, so every assignment weighs the same. */
    private Path complete() throws IOException {
        int pairs = VARIABLES * (VARIABLES - 1) / 2;
        var text = new StringBuilder("MARKOV\n" + VARIABLES + "\n" + "2 ".repeat(VARIABLES) + "\n" + pairs + "\n");
        for (int a = 0; a < VARIABLES; a++) {
            for (int b = 0; b < a; b++) {
                text.append("2 ").append(a).append(' ').append(b).append('\n');
            }
        }
        return Files.writeString(folder.resolve("complete.uai"), text + "4 0.25 0.25 0.25 0.25\n".repeat(pairs));
    }

    @Test
    void aWeightThatIsTooWideToSumIsMarkedAsALowerBound() throws IOException {
        double weight = (VARIABLES - 1) * Math.log10(2) + VARIABLES * (VARIABLES - 1) / 2.0 * Math.log10(0.25);
        String command = "map -q 0 --threads 1 --time-limit 1ms";
        JsonNode answer = Run.of(command + " --json", complete()).json();
        assertThat(answer.get("status").asText()).isEqualTo("feasible");
        assertThat(answer.get("lowerBoundOnly").asBoolean()).isTrue();
        assertThat(weight)
                .isBetween(
                        answer.get("log10Probability").asDouble(),
                        answer.get("bound").asDouble() + 1e-9);
        assertThat(Run.of(command, complete()).out()).contains("at least", "is a lower bound");
    }

    @Test
    void anExplanationThatMissesItsErrorIsPrintedAndExitsWithFour() throws IOException {
        Path grid = folder.resolve("grid.uai");
        Run.of("generate grid -n 40 --states 4 -o", grid);
        Run run = Run.of("mpe --max-error 1e-6 --threads 1 --time-limit 200ms --json", grid);
        assertThat(run.code()).isEqualTo(4);
        assertThat(run.err()).contains("The best interval");
        JsonNode answer = new ObjectMapper().readTree(run.out());
        assertThat(answer.get("status").asText()).isEqualTo("feasible");
        assertThat(answer.get("bound").asDouble())
                .isGreaterThan(answer.get("log10Probability").asDouble());
    }

    @Test
    void aReportGivesTheAnswerBesideItsChart() throws IOException {
        for (String command : new String[] {"mpe asia --engine search", "map asia -q lung"}) {
            Path page = folder.resolve("bounds.html");
            JsonNode answer = Run.of(command + " --json --report", page).json();
            assertThat(answer.has("lowerBoundOnly")).isFalse();
            assertThat(Files.readString(page)).contains("Status: optimal.", "log10 weight");
        }
    }
}
