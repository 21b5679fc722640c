package org.cbi.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Network;
import org.cbi.bayesnet.decision.Decider;
import org.cbi.bayesnet.decision.Decision;
import org.cbi.bayesnet.decision.InfluenceDiagram;
import org.cbi.cli.output.Console;
import org.cbi.core.Domains;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Settings;
import org.cbi.datasets.Examples;
import org.cbi.datasets.Model;
import org.cbi.datasets.Models;
import org.cbi.datasets.ReadOption;
import org.cbi.search.tasks.CountOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model that a command reads. */
public final class ModelOptions {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description =
                    "A model file, plain or compressed; - for standard input; or a name that 'cbi examples' lists.")
    public String name = "";

    @Option(
            names = "--normalize",
            order = Usage.LAST,
            description = "Rescale rows of probabilities that do not sum to 1.")
    boolean normalize;

    public boolean isNormalized() {
        return normalize;
    }

    /** The model, for a command that has no use for a formula's projection or weights. */
    public Model read(Console console) {
        Model model = readWhole(console);
        // A record's equals is linked on its first use, which would slow every start.
        if (model instanceof Model.OfCosts of
                && (of.counting().shown().isPresent()
                        || !of.counting().weights().isEmpty())) {
            console.notice(
                    "This command asks only which clauses hold, so the file's projection and weights of literals do"
                            + " not apply. "
                            + (of.formula()
                                    ? "'count', 'marginals', 'probability', 'mpe', 'map', 'sample' and 'predict' use"
                                    : "'count' uses")
                            + " them.");
        }
        return model;
    }

    /** The model, for a command that uses all of it, but has no meaning for an influence diagram. */
    public Model readWhole(Console console) {
        Model model = readAny(console);
        if (model instanceof Model.OfDiagram) {
            throw new InvalidInputException(name + ": This is an influence diagram. Use 'decide', or ask 'marginals',"
                    + " 'probability', 'mpe', 'map' or 'sample' what happens under its best policy.");
        }
        return model;
    }

    /** The model, of whatever kind. */
    public Model readAny(Console console) {
        Model model = load(console);
        Usage.refuseIf(
                normalize && !(model instanceof Model.OfNetwork || model instanceof Model.OfDiagram),
                "--normalize rescales the probabilities of a network, and this model has none. Leave it out.");
        return model;
    }

    private Model load(Console console) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".csv") || lower.endsWith(".tsv")) {
            throw new InvalidInputException(name + ": This is a table of cases, not a model. Name the model first.");
        }
        Path file = StandardInput.or(name);
        if (!Files.exists(file) || Files.isDirectory(file)) {
            if (Examples.names().contains(name)) {
                return Examples.load(name);
            } else if (file.getParent() == null && !name.contains(".")) {
                throw new InvalidInputException(
                        "'" + name + "' is neither a model file nor an example. The examples are: "
                                + String.join(", ", Examples.names()) + ".");
            }
        }
        return Models.read(
                file, console::notice, normalize ? new ReadOption[] {ReadOption.NORMALIZE} : new ReadOption[0]);
    }

    /** The network of the model, with no evidence; see {@link #network(Model, Evidence, Settings, Console)}. */
    public Network network(Settings settings, Console console) {
        return network(readAny(console), Evidence.none(), settings, console);
    }

    /**
     * The network. For a CNF formula it is the distribution over its solutions. In an influence diagram, the decisions that the
     * evidence does not fix follow the best policy.
     */
    public Network network(Model model, Evidence given, Settings settings, Console console) {
        if (model instanceof Model.OfDiagram of) {
            return underBestPolicy(of.diagram(), given, settings, console);
        } else if (model instanceof Model.OfCosts of
                && (of.formula() || of.costs().ceiling() <= 1)) {
            // With no soft cost to leave out, all solutions are equally likely.
            of.counting()
                    .shown()
                    .ifPresent(shown -> console.notice("The formula is projected on " + shown.size() + " of its "
                            + of.variables().size() + " variables, and only those can be observed or asked for."));
            noteHiddenWeights(of.counting(), console);
            return of.solutions(settings);
        }
        return network(model);
    }

    private static Network underBestPolicy(
            InfluenceDiagram diagram, Evidence given, Settings settings, Console console) {
        var choices = Evidence.of(given.findings().stream()
                .filter(finding -> diagram.kind(finding.variable()) == InfluenceDiagram.Kind.DECISION)
                .toList());
        Network network = Decider.of(diagram).given(choices).with(settings).network();
        Domains allowed = choices.domains(diagram.variables());
        List<String> open = diagram.decisions().stream()
                .map(Decision::name)
                .filter(decision -> allowed.states(decision).size() > 1)
                .toList();
        if (!open.isEmpty()) {
            console.notice("The best policy is followed at " + String.join(", ", open) + "."
                    + (choices.equals(given) ? "" : " It is chosen without the evidence on chance variables."));
        }
        return network;
    }

    public static void noteHiddenWeights(CountOptions options, Console console) {
        int hidden = options.weights().size() - options.shownWeights().size();
        if (hidden > 0) {
            console.notice(
                    "The projection hides " + hidden + " of the weighted variables, whose weights do not apply.");
        }
    }

    public Network network(Model model) {
        if (model instanceof Model.OfNetwork of) {
            return of.network();
        }
        throw new InvalidInputException(name + ": This is not a Bayesian or Markov network, so it has no"
                + " probabilities. Use 'solve', 'count' or 'infer'.");
    }
}
