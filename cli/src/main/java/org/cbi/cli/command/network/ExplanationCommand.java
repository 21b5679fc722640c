package org.cbi.cli.command.network;

import java.io.IOException;
import java.io.Writer;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Explanation;
import org.cbi.bayesnet.Inference;
import org.cbi.bayesnet.Posterior;
import org.cbi.bayesnet.Ranking;
import org.cbi.cli.option.BoundsReportOption;
import org.cbi.cli.option.FormatOptions;
import org.cbi.cli.option.RankingOptions;
import org.cbi.cli.option.SolverOptions;
import org.cbi.cli.option.Usage;
import org.cbi.cli.output.Accuracy;
import org.cbi.cli.output.Console;
import org.cbi.cli.output.Json;
import org.cbi.cli.output.NamedFacts;
import org.cbi.cli.output.NetworkJson;
import org.cbi.cli.output.Text;
import org.cbi.core.Assignment;
import org.cbi.core.Engine;
import org.cbi.core.Improvement;
import org.cbi.core.LimitException;
import org.cbi.core.Status;
import org.cbi.core.Variables;
import picocli.CommandLine.Mixin;

/** What {@code mpe} and {@code map} share: ranked assignments, and how they are printed. */
abstract class ExplanationCommand extends NetworkCommand {
    private static final String QUANTITY = "log10 weight";
    private static final String LOWER_BOUND =
            "A weight marked \"at least\" is a lower bound: only a part of the sum over the other variables was computed.";

    @Mixin
    RankingOptions wanted = new RankingOptions();

    @Mixin
    SolverOptions search = new SolverOptions();

    @Mixin
    FormatOptions output = new FormatOptions();

    @Mixin
    BoundsReportOption report = new BoundsReportOption();

    abstract Ranking explain(Posterior posterior, Variables variables, int count, int minDistance);

    abstract String uaiResult(Variables variables, Assignment assignment);

    @Override
    final void answer(Inference inference, Evidence given, Console console) throws IOException {
        Variables variables = inference.network().variables();
        Usage.refuseIf(
                output.format() == FormatOptions.Format.UAI && wanted.isAsked(),
                "A UAI result file holds one assignment. Leave out --top.");
        Posterior posterior = searching(inference, console).given(given);
        report.start(console);
        Ranking ranking = explain(posterior, variables, wanted.count(), wanted.minDistance());
        boolean missed = options.maxError != null
                && ranking.status() == Status.FEASIBLE
                && !Thread.currentThread().isInterrupted();
        search.noteIfUnused(console);
        write(ranking, inference.given(given), variables, console);
        if (missed) {
            throw shortfall(ranking);
        }
    }

    /** What was found is still printed, but the exit code must tell a script that it lacks the guarantee. */
    private static LimitException shortfall(Ranking ranking) {
        String reached = ranking.explanations().stream()
                .filter(each -> each.status() == Status.FEASIBLE)
                .findFirst()
                .map(each -> "The best interval for log10 of the weight is ["
                        + Text.fixed(each.log10Probability(), 6, RoundingMode.FLOOR) + ", "
                        + Text.fixed(each.log10Bound(), 6, RoundingMode.CEILING) + "].")
                .orElse("The ranking may lack assignments.");
        return new LimitException("The limits were reached before the error was below --max-error. " + reached
                + " Allow more time or a larger error, or leave out --max-error to take the best there is.");
    }

    private void write(Ranking ranking, Posterior posterior, Variables variables, Console console) throws IOException {
        boolean ranks = wanted.isAsked();
        List<Explanation> ranked = ranking.explanations();
        Explanation best = ranked.get(0);
        boolean partial = ranked.stream().anyMatch(Explanation::lowerBoundOnly);
        report.write(model.name, facts(best), bounds(best), console);
        if (output.format() == FormatOptions.Format.UAI) {
            console.out().write(uaiResult(variables, best.assignment()));
            return;
        }
        OptionalDouble total = posterior.log10ProbabilityWithin(Accuracy.CHEAP);
        if (output.format() == FormatOptions.Format.JSON) {
            Map<String, Object> answer = json(best, total);
            if (ranks) {
                answer.put("status", Text.lowerCase(ranking.status()));
                answer.put("ranked", ranked.stream().map(e -> json(e, total)).toList());
            }
            Json.write(answer, console.out());
        } else {
            print(ranked, total, console.out());
            if (partial) {
                console.out().write(LOWER_BOUND + "\n");
            }
            if (ranks) {
                console.out()
                        .write(NamedFacts.ranking(
                                ranking.status(), ranked.size(), wanted.count(), wanted.minDistance()));
            }
        }
    }

    private Inference searching(Inference inference, Console console) {
        if (!options.engine.equalsIgnoreCase("auto") && !options.engine.equalsIgnoreCase("search")) {
            search.refuseBeside("--engine " + options.engine);
        }
        // The console hears the bounds as progress, whichever engine finds them.
        return (search.asksForSearch() ? inference.with(Engine.SEARCH) : inference)
                .with(search.options(console).withListener(result -> {}));
    }

    private static Map<String, Object> json(Explanation explanation, OptionalDouble total) {
        Map<String, Object> answer = NetworkJson.explanation(explanation, total);
        if (explanation.lowerBoundOnly()) {
            answer.put("lowerBoundOnly", true);
        }
        return answer;
    }

    private static List<String> facts(Explanation best) {
        String bound = Accuracy.hasGap(best)
                ? ", and none passes " + Text.fixed(best.log10Bound(), 6, RoundingMode.CEILING)
                : "";
        return List.of(
                "Status: " + Text.lowerCase(best.status()) + ".",
                "The log10 weight of the best assignment found is " + log10(best) + bound + ".");
    }

    /** An approximate answer guarantees neither bound. */
    private static Improvement bounds(Explanation best) {
        return best.status() == Status.APPROXIMATE
                ? new Improvement(
                        QUANTITY,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        OptionalDouble.of(best.log10Probability()))
                : new Improvement(QUANTITY, best.log10Probability(), best.log10Bound());
    }

    private static String log10(Explanation explanation) {
        return explanation.lowerBoundOnly()
                ? "at least " + Text.fixed(explanation.log10Probability(), 6, RoundingMode.FLOOR)
                : Text.fixed(explanation.log10Probability(), 6);
    }

    private static String weight(Explanation explanation, double log10Divisor) {
        return (explanation.lowerBoundOnly() ? "at least " : "")
                + Text.power(explanation.log10Probability() - log10Divisor, 6);
    }

    private static void print(List<Explanation> ranked, OptionalDouble total, Writer out) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (String name : ranked.get(0).assignment().variables().names()) {
            rows.add(row(name, ranked, e -> e.assignment().state(name)));
        }
        rows.add(List.of());
        rows.add(row("joint with the evidence", ranked, e -> weight(e, 0)));
        rows.add(row("log10 of that", ranked, ExplanationCommand::log10));
        total.ifPresent(log10 -> rows.add(row("given the evidence", ranked, e -> weight(e, log10))));
        if (ranked.stream().anyMatch(Accuracy::hasGap)) {
            rows.add(row("log10 bound", ranked, e -> Text.fixed(e.log10Bound(), 6, RoundingMode.CEILING)));
            rows.add(row(
                    "log10 gap",
                    ranked,
                    e -> Text.fixed(e.log10Bound() - e.log10Probability(), 6, RoundingMode.CEILING)));
        }
        rows.add(row("status", ranked, e -> Text.lowerCase(e.status())));
        Text.table(rows, out);
    }

    private static List<String> row(String label, List<Explanation> ranked, Function<Explanation, String> cell) {
        return Stream.concat(Stream.of(label), ranked.stream().map(cell)).toList();
    }
}
