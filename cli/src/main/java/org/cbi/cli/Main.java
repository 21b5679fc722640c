package org.cbi.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cbi.cli.HelpLayout.Group;
import org.cbi.cli.command.Subcommand;
import org.cbi.cli.command.analysis.ExplainCommand;
import org.cbi.cli.command.analysis.ScoreCommand;
import org.cbi.cli.command.analysis.SensitivityCommand;
import org.cbi.cli.command.constraint.CountCommand;
import org.cbi.cli.command.constraint.DecodeCommand;
import org.cbi.cli.command.constraint.InferCommand;
import org.cbi.cli.command.constraint.PruneCommand;
import org.cbi.cli.command.constraint.SolveCommand;
import org.cbi.cli.command.dynamic.FilterCommand;
import org.cbi.cli.command.dynamic.ForecastCommand;
import org.cbi.cli.command.dynamic.SmoothCommand;
import org.cbi.cli.command.dynamic.StationaryCommand;
import org.cbi.cli.command.dynamic.UnrollCommand;
import org.cbi.cli.command.dynamic.ViterbiCommand;
import org.cbi.cli.command.model.ConvertCommand;
import org.cbi.cli.command.model.ExamplesCommand;
import org.cbi.cli.command.model.GenerateCommand;
import org.cbi.cli.command.model.InfoCommand;
import org.cbi.cli.command.network.DecideCommand;
import org.cbi.cli.command.network.MapCommand;
import org.cbi.cli.command.network.MarginalsCommand;
import org.cbi.cli.command.network.MpeCommand;
import org.cbi.cli.command.network.PredictCommand;
import org.cbi.cli.command.network.ProbabilityCommand;
import org.cbi.cli.command.network.SampleCommand;
import org.cbi.cli.command.network.StudyCommand;
import org.cbi.cli.command.network.ViewCommand;
import org.cbi.cli.option.Arguments;
import org.cbi.cli.option.Usage;
import org.cbi.cli.output.ConflictJson;
import org.cbi.cli.output.Console;
import org.cbi.core.CbiException;
import org.cbi.core.InfeasibleException;
import org.cbi.core.LimitException;
import org.cbi.core.internal.Amounts;
import org.cbi.datasets.internal.file.Utf8Writer;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point: picks the command, and turns each kind of failure into one message and its exit code. */
@Command(
        name = "cbi",
        description = "Inference on Bayesian networks, Markov networks and constraint problems.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with:  cbi marginals asia -e smoke=yes",
            "Each command has its own --help, which ends with an example.",
            "",
            "Exit codes: 0 an answer; 2 bad usage or a bad file; 3 impossible evidence or no solution;",
            "4 a time or memory limit left no answer."
        })
public final class Main {
    private static final List<Group> GROUPS = List.of(
            new Group(
                    "Ask a Bayesian or Markov network",
                    List.of(
                            MarginalsCommand.class,
                            ProbabilityCommand.class,
                            MpeCommand.class,
                            MapCommand.class,
                            SampleCommand.class,
                            PredictCommand.class)),
            new Group(
                    "Understand a model",
                    List.of(
                            ViewCommand.class,
                            ExplainCommand.class,
                            SensitivityCommand.class,
                            ScoreCommand.class,
                            InfoCommand.class)),
            new Group(
                    "Decide, optimise and count",
                    List.of(
                            DecideCommand.class,
                            SolveCommand.class,
                            CountCommand.class,
                            InferCommand.class,
                            DecodeCommand.class)),
            new Group(
                    "Follow a process over time",
                    List.of(
                            FilterCommand.class,
                            SmoothCommand.class,
                            ViterbiCommand.class,
                            ForecastCommand.class,
                            StationaryCommand.class,
                            UnrollCommand.class)),
            new Group("See what pruning does", List.of(PruneCommand.class, StudyCommand.class)),
            new Group(
                    "Get and convert models",
                    List.of(ExamplesCommand.class, ConvertCommand.class, GenerateCommand.class)));

    /** The command {@code x} is the class {@code XCommand}. */
    static final List<Class<? extends Subcommand>> COMMANDS = commands();

    private static final int BAD_INPUT = 2;
    private static final int INFEASIBLE = 3;
    private static final int LIMIT = 4;
    private static final int INTERRUPTED = 130;
    private static final int CLOSED_PIPE = 141;

    private Main() {}

    /** A loop, since a stream's first use would slow every start. */
    private static List<Class<? extends Subcommand>> commands() {
        List<Class<? extends Subcommand>> commands = new ArrayList<>();
        for (Group group : GROUPS) {
            commands.addAll(group.commands());
        }
        return List.copyOf(commands);
    }

    /** Runs one command, and exits with its code. */
    public static void main(String[] args) {
        // Picocli would otherwise load converters for types that no option has.
        System.setProperty("picocli.converters.excludes", "java[.](sql|time).*");
        // Its search for Groovy would open every jar.
        System.setProperty("picocli.disable.closures", "true");
        var console =
                new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("cbi.terminal"));
        Runtime.getRuntime().addShutdownHook(new InterruptHook(Thread.currentThread(), console));
        // Exiting would wait for the hook, which waits for this thread.
        Runtime.getRuntime().halt(run(console, args));
    }

    private static Writer writer(FileDescriptor stream) {
        return new Utf8Writer(new FileOutputStream(stream));
    }

    static int run(Console console, String... args) {
        try {
            dispatch(console, args);
            console.flush();
            return 0;
        } catch (CommandLine.ParameterException e) {
            return console.fail(Usage.mistake(e, List.of(args)), BAD_INPUT);
        } catch (InfeasibleException e) {
            return console.fail(e.getMessage(), INFEASIBLE);
        } catch (LimitException e) {
            return console.fail(e.getMessage(), Thread.currentThread().isInterrupted() ? INTERRUPTED : LIMIT);
        } catch (CbiException e) {
            return console.fail(e.getMessage(), BAD_INPUT);
        } catch (OutOfMemoryError e) {
            return console.fail(
                    "The heap of " + Amounts.bytes((double) Runtime.getRuntime().maxMemory())
                            + " is full. A larger --memory-limit makes it larger.",
                    LIMIT);
        } catch (RuntimeException e) {
            return console.fail(
                    "A fault in cbi itself, at "
                            + Arrays.stream(e.getStackTrace()).limit(1).toList() + ": " + e,
                    1);
        } catch (IOException e) {
            if (isClosedPipe(e)) {
                return CLOSED_PIPE;
            }
            console.end("The output cannot be written (" + e.getMessage() + ").");
            return BAD_INPUT;
        }
    }

    /** Only the message tells, and it is in the user's language. So this breaks a pipe of its own, to compare. */
    private static boolean isClosedPipe(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return Objects.equals(broken.getMessage(), failure.getMessage());
        }
    }

    private static void dispatch(Console console, String[] args) throws IOException {
        // Reading the options of every command would take longer than a small query does.
        for (Class<? extends Subcommand> command : COMMANDS) {
            if (args.length > 0 && command.getSimpleName().equalsIgnoreCase(args[0] + "Command")) {
                var line = Arguments.configure(new CommandLine(command));
                line.setCommandName("cbi " + line.getCommandName());
                CommandLine.ParseResult parsed = line.parseArgs(Arrays.copyOfRange(args, 1, args.length));
                if (!printsHelp(parsed, console)) {
                    Arguments.check(parsed);
                    try {
                        line.<Subcommand>getCommand().run(console);
                    } catch (InfeasibleException none) {
                        ConflictJson.print(none, parsed, console);
                        throw none;
                    }
                }
                return;
            }
        }
        var line = new CommandLine(new Main());
        COMMANDS.forEach(line::addSubcommand);
        boolean bare = args.length == 0 || List.of("help", "--help", "-h").contains(args[0]);
        if (bare && args.length > 1 && !args[1].startsWith("-")) {
            dispatch(console, new String[] {args[1], "--help"});
        } else if (!printsHelp(
                Arguments.configure(line).parseArgs(bare ? new String[] {"--help"} : new String[] {args[0]}),
                console)) {
            throw new CommandLine.ParameterException(line, Usage.COMMAND_FIRST);
        }
    }

    private static boolean printsHelp(CommandLine.ParseResult parsed, Console console) throws IOException {
        CommandLine line = parsed.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested()) {
            console.out().write(HelpLayout.text(line, GROUPS));
        } else if (parsed.isVersionHelpRequested()) {
            console.out().write(new Version().getVersion()[0] + "\n");
        }
        return parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested();
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"cbi " + (version == null ? "(not packaged)" : version)};
        }
    }
}
