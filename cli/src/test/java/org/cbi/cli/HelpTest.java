package org.cbi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.cbi.cli.command.constraint.SolveCommand;
import org.cbi.cli.command.network.MarginalsCommand;
import org.cbi.cli.command.network.SampleCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;

class HelpTest {
    private static String help(Class<?> command) {
        return Run.of(command.getAnnotation(Command.class).name() + " --help").out();
    }

    @Test
    void everyHelpEndsWithAnExampleThatRuns(@TempDir Path folder) throws Exception {
        Shell shell = Shell.in(folder);
        for (Class<?> command : Main.COMMANDS) {
            List<String> lines = help(command).lines().toList();
            String example = lines.get(lines.size() - 1).strip();
            assertThat(lines.get(lines.size() - 2)).isEqualTo("Example:");
            assertThat(example)
                    .contains("cbi " + command.getAnnotation(Command.class).name() + " ");
            Run run = example.contains("|") ? shell.run("set -o pipefail; " + example) : shell.runQuickly(example);
            assertThat(run.code()).as(example + "\n" + run.err()).isZero();
            assertThat(run.err()).as(example).isEmpty();
        }
    }

    @Test
    void eachCommandIsListedOnceUnderItsPurpose() {
        String help = Run.of("--help").out();
        for (Class<?> command : Main.COMMANDS) {
            assertThat(help)
                    .containsOnlyOnce(
                            "\n  " + command.getAnnotation(Command.class).name() + "  ");
        }
        assertThat(help).containsSubsequence("Understand a model:", "explain", "over time:", "filter");
    }

    @Test
    void helpMayComeBeforeTheCommand() {
        for (String word : List.of("help", "--help", "-h")) {
            assertThat(Run.of(word + " solve").out()).isEqualTo(help(SolveCommand.class));
        }
        assertThat(Run.of("help help").out()).isEqualTo(Run.of("--help").out());
    }

    @Test
    void noLineBreaksAnExtensionFromItsDot() {
        Main.COMMANDS.forEach(command -> assertThat(help(command)).doesNotContain(" .\n"));
    }

    @Test
    void aCommandsOwnOptionsComeFirstAndThoseThatItRefusesNotAtAll() {
        assertThat(help(MarginalsCommand.class))
                .containsSubsequence(
                        "Common", "--evidence=", "--query", "More", "--likelihood", "Tuning", "--engine", "--threads");
        assertThat(help(SampleCommand.class)).contains("--seed").doesNotContain("--epsilon", "--damping");
        Run.of("sample asia -n 1 --epsilon 0.1").fails(2, "always exact");
    }
}
