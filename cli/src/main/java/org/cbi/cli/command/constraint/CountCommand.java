package org.cbi.cli.command.constraint;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cbi.cli.command.Subcommand;
import org.cbi.cli.option.AnytimeAdvice;
import org.cbi.cli.option.BoundsReportOption;
import org.cbi.cli.option.CommaLists;
import org.cbi.cli.option.EvidenceOptions;
import org.cbi.cli.option.LimitOptions;
import org.cbi.cli.option.ModelOptions;
import org.cbi.cli.option.Usage;
import org.cbi.cli.option.WordOption;
import org.cbi.cli.output.Console;
import org.cbi.cli.output.Json;
import org.cbi.core.Engine;
import org.cbi.core.Improvement;
import org.cbi.core.InvalidInputException;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.Variables;
import org.cbi.datasets.Model;
import org.cbi.search.CostModel;
import org.cbi.search.tasks.Count;
import org.cbi.search.tasks.CountEstimate;
import org.cbi.search.tasks.CountOptions;
import org.cbi.search.tasks.Tasks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "count",
        description = "The number of assignments that break no hard constraint; for CNF, no clause. A CNF file's"
                + " projection and weights apply.",
        footer = "  cbi count course-plan --alpha 0.5")
public final class CountCommand extends Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    EvidenceOptions evidence = new EvidenceOptions();

    @Option(
            names = "--project",
            paramLabel = "VAR",
            description = "Count solutions that agree on these variables once, in place of the file's projection. For"
                    + " more, repeat it or use commas.")
    List<String> project = new ArrayList<>();

    @Option(names = "--unweighted", description = "Leave out the weights that a CNF file gives its literals.")
    boolean unweighted;

    @Option(
            names = "--all-hard",
            description = "For a cost model, take every cost above a table's zero as hard, as for CNF.")
    boolean allHard;

    @Option(
            names = "--alpha",
            paramLabel = "DEGREE",
            description = "For a fuzzy problem, count its α-cut: the assignments of at least this degree.")
    @Nullable
    Double alpha;

    @Option(
            names = "--engine",
            order = Usage.ENGINE,
            paramLabel = "ENGINE",
            description = "auto (default), ve (variable elimination), conditioning (search, for a wide model that is"
                    + " full of zeros) or anytime (exact if that fits the time limit, by default 10 s, and else"
                    + " bounds and an estimate).")
    String engine = "auto";

    @Mixin
    BoundsReportOption report = new BoundsReportOption();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public List<String> refusedOptions() {
        return List.of("--likelihood");
    }

    @Override
    public void run(Console console) throws IOException {
        Model read = model.readWhole(console);
        Variables variables = read instanceof Model.OfNetwork
                ? read.variables()
                : read.problem().variables();
        CountOptions options = options(read, variables);
        Tasks<?> tasks = tasks(read).given(evidence.domains(variables)).with(limits.settings(console));
        CountEstimate answer = count(tasks, options, console);
        Count count = answer.count();
        ModelOptions.noteHiddenWeights(options, console);
        if (read instanceof Model.OfCosts of && !of.formula() && !allHard && isEverything(count, variables)) {
            console.notice(
                    "No constraint of this model is hard. To count the assignments that cost nothing, add --all-hard.");
        }
        String text = CountPrinter.text(answer);
        var last = new Improvement(
                Improvement.LOG10_SUM, answer.log10Lower(), answer.log10Upper(), OptionalDouble.of(count.log10()));
        report.write(model.name, text.lines().toList(), last, console);
        if (json) {
            Json.write(CountPrinter.json(answer), console.out());
        } else {
            console.out().write(text);
        }
    }

    private CountEstimate count(Tasks<?> tasks, CountOptions options, Console console) {
        Optional<Engine> exact = WordOption.of(
                "--engine",
                engine,
                List.of("auto", "ve", "conditioning", "anytime"),
                List.of(
                        Optional.of(Engine.AUTO),
                        Optional.of(Engine.ELIMINATION),
                        Optional.of(Engine.CONDITIONING),
                        Optional.empty()));
        report.start(console, exact.isEmpty());
        if (exact.isEmpty()) {
            return tasks.estimateCount(options);
        }
        try {
            Count count = tasks.with(exact.get()).count(options);
            return new CountEstimate(Status.EXACT, count, count.log10(), count.log10(), Optional.empty());
        } catch (LimitException refusal) {
            throw AnytimeAdvice.added(refusal, spec);
        }
    }

    private CountOptions options(Model read, Variables variables) {
        CountOptions options = read instanceof Model.OfCosts of ? of.counting() : CountOptions.defaults();
        if (!project.isEmpty()) {
            options = options.withShown(CommaLists.names(project, variables));
        }
        return unweighted ? options.withWeights(List.of()) : options;
    }

    private static boolean isEverything(Count count, Variables variables) {
        BigInteger all =
                variables.stream().map(v -> BigInteger.valueOf(v.size())).reduce(BigInteger.ONE, BigInteger::multiply);
        return count.whole().filter(all::equals).isPresent();
    }

    private Tasks<?> tasks(Model read) {
        if (allHard && !(read instanceof Model.OfCosts)) {
            throw new InvalidInputException("--all-hard needs a cost model.");
        } else if (alpha != null) {
            return Tasks.of(FuzzyOptions.fuzzy(read, "--alpha").cut(alpha));
        } else if (read instanceof Model.OfCosts costs) {
            return Tasks.ofHardConstraints(
                    allHard
                            ? CostModel.of(
                                    costs.problem(), Math.min(1, costs.costs().top()))
                            : costs.counted());
        }
        return read instanceof Model.OfNetwork of ? Tasks.of(of.network().tables()) : Tasks.of(read.problem());
    }
}
