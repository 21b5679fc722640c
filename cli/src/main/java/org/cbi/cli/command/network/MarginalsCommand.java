package org.cbi.cli.command.network;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Inference;
import org.cbi.bayesnet.Marginal;
import org.cbi.bayesnet.Marginals;
import org.cbi.bayesnet.Network;
import org.cbi.bayesnet.Posterior;
import org.cbi.cli.option.FormatOptions;
import org.cbi.cli.option.QueryOption;
import org.cbi.cli.output.Accuracy;
import org.cbi.cli.output.Console;
import org.cbi.cli.output.Json;
import org.cbi.cli.output.LazyList;
import org.cbi.cli.output.NetworkJson;
import org.cbi.cli.output.Text;
import org.cbi.cli.report.PageSource;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Status;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.datasets.internal.answers.UaiResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "marginals",
        description = "The posterior of each variable, given the evidence.",
        footer = "  cbi marginals asia -e smoke=yes -e xray=yes -q lung -q bronc")
public final class MarginalsCommand extends NetworkCommand {
    private static final int BAR_WIDTH = 20;

    @Mixin
    QueryOption query = new QueryOption();

    @Option(names = "--joint", description = "Report the joint posterior of the -q variables.")
    boolean joint;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also draw the network, with a bar chart in each node: as one self-contained HTML page, or"
                    + " as the picture alone if the extension is svg.")
    @Nullable
    Path report;

    @Mixin
    FormatOptions output = new FormatOptions();

    /** What was asked for: the marginals that are shown are some or all of those that were computed. */
    record Answer(Marginals marginals, List<Marginal> shown, Optional<Table<Double>> joint) {}

    @Override
    boolean isEstimable() {
        return !joint;
    }

    @Override
    void answer(Inference inference, Evidence given, Console console) throws IOException {
        List<String> names = query.names(inference.network().variables());
        if (joint && names.isEmpty()) {
            throw new InvalidInputException("--joint needs its variables: name each with -q.");
        } else if (output.format() == FormatOptions.Format.UAI && !names.isEmpty()) {
            throw new InvalidInputException("A UAI result file lists every variable. Leave out -q.");
        }
        Posterior posterior = inference.given(given);
        Answer answer = report == null
                ? ask(posterior, names)
                : askAndDraw(inference.network(), posterior, names, report, console);
        Marginals marginals = answer.marginals;
        Optional<Table<Double>> table = answer.joint;
        Writer out = console.out();
        switch (output.format()) {
            case JSON -> Json.write(json(answer), out);
            case UAI ->
                out.write(UaiResults.marginals(answer.shown.stream()
                        .map(m ->
                                m.asMap().values().stream().mapToDouble(p -> p).toArray())
                        .toList()));
            case TEXT -> {
                Text.table(table.isPresent() ? rows(table.get()) : rows(answer, given), out);
                out.write("\n" + Accuracy.text(inference.network(), given, marginals));
            }
        }
    }

    private Answer ask(Posterior posterior, List<String> names) {
        // A report shows every variable, and an approximation should run only once.
        boolean all = names.isEmpty() || (report != null && options.improves());
        Marginals marginals = all ? posterior.marginals() : posterior.marginals(names);
        return new Answer(
                marginals,
                names.isEmpty() ? marginals : names.stream().map(marginals::get).toList(),
                joint ? Optional.of(posterior.joint(names)) : Optional.empty());
    }

    private Answer askAndDraw(Network network, Posterior posterior, List<String> names, Path file, Console console)
            throws IOException {
        return new MarginalsReport(new PageSource(model.name, model.isNormalized()), network, names)
                .write(file, posterior, underPolicy, options, console, () -> ask(posterior, names));
    }

    private static Map<String, Object> json(Answer asked) {
        Map<String, Object> answer = NetworkJson.marginals(asked.marginals, asked.shown);
        asked.joint.ifPresent(table -> answer.put("joint", new LazyList<>(table.size(), i -> {
            Map<String, Object> entry = Json.object();
            entry.put("assignment", table.assignment(i).asMap());
            entry.put("probability", table.entry(i));
            return entry;
        })));
        return answer;
    }

    private static List<List<String>> rows(Answer answer, Evidence given) {
        Set<String> observed = new HashSet<>();
        for (Evidence.Finding finding : given.findings()) {
            if (finding instanceof Evidence.Observation) {
                observed.add(finding.variable());
            }
        }
        // An observed variable has one row, whose state is −1. Any other has a row for each state.
        IntStream.Builder owners = IntStream.builder();
        IntStream.Builder states = IntStream.builder();
        for (int i = 0; i < answer.shown.size(); i++) {
            Variable variable = answer.shown.get(i).variable();
            boolean isObserved = observed.contains(variable.name());
            for (int state = 0; state < (isObserved ? 1 : variable.size()); state++) {
                owners.add(i);
                states.add(isObserved ? -1 : state);
            }
        }
        int[] ownerOf = owners.build().toArray();
        int[] stateOf = states.build().toArray();
        boolean bounded = answer.marginals.status() == Status.BOUNDED;
        return new LazyList<>(ownerOf.length, i -> row(answer.shown.get(ownerOf[i]), stateOf[i], bounded));
    }

    private static List<String> row(Marginal marginal, int state, boolean bounded) {
        Variable variable = marginal.variable();
        if (state < 0) {
            return List.of(variable.name(), marginal.likeliest(), "observed");
        }
        List<String> row = row(
                List.of(state == 0 ? variable.name() : "", variable.states().get(state)), marginal.probability(state));
        if (bounded) {
            row.add(row.size() - 1, Accuracy.text(marginal.bounds(state)));
        }
        return row;
    }

    private static List<List<String>> rows(Table<Double> joint) {
        List<String> header = Stream.concat(joint.scope().stream().map(Variable::name), Stream.of(""))
                .toList();
        return new LazyList<>(
                joint.size() + 1,
                i -> i == 0 ? header : row(joint.assignment(i - 1).asMap().values(), joint.entry(i - 1)));
    }

    private static List<String> row(Collection<String> labels, double probability) {
        List<String> row = new ArrayList<>(labels);
        row.add(Text.probability(probability));
        row.add(Text.bar(probability, BAR_WIDTH));
        return row;
    }
}
