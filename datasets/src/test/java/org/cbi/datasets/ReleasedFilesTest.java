package org.cbi.datasets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cbi.bayesnet.Annotation;
import org.cbi.bayesnet.Annotations;
import org.cbi.bayesnet.BayesianNetwork;
import org.cbi.bayesnet.decision.InfluenceDiagram;
import org.cbi.core.Assignment;
import org.cbi.core.Table;
import org.cbi.core.Variable;
import org.cbi.core.semiring.Semirings;
import org.cbi.core.testing.Enumeration;
import org.cbi.search.AllDifferent;
import org.cbi.search.Automaton;
import org.cbi.search.Conjunction;
import org.cbi.search.CostModel;
import org.cbi.search.GlobalCardinality;
import org.cbi.search.Grammar;
import org.cbi.search.LinearConstraint;
import org.cbi.search.Maximum;
import org.cbi.search.Measure;
import org.cbi.search.Overlap;
import org.cbi.search.PolynomialConstraint;
import org.cbi.search.Regular;
import org.cbi.search.SpanningTree;
import org.cbi.search.Symbols;
import org.cbi.search.tasks.CountOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote must open in every later one. Each release adds a folder, and none is ever edited. */
class ReleasedFilesTest {
    /** Names that each format has to spell in a way of its own. */
    private static final String ODD = "Größe \"<a&b>\"";

    private static final InfluenceDiagram PICNIC = InfluenceDiagram.builder("picnic")
            .chance("sky", List.of("clear", "grey"), List.of(), 0.7, 0.3)
            .decision("go out", List.of("yes", "no"), List.of("sky"))
            .utility("joy", List.of("sky", "go out"), 8, 0, -2.5, 1)
            .build();

    static final Map<String, Model> MODELS = Map.of(
            "network",
            new Model.OfNetwork(BayesianNetwork.builder("alarm")
                    .variable("rain", "no", "yes")
                    .variable("1st <wind>", "calm air", "(0,1]")
                    .variable("Nässe", "dry", "wet")
                    .table("rain", List.of(), 0.8, 0.2)
                    .table("1st <wind>", List.of("rain"), 0.7, 0.3, 0.1, 0.9)
                    .noisyOr("Nässe", List.of("rain", "1st <wind>"), 0.01, 0.9, 0.25)
                    .build()),
            "values",
            new Model.OfCosts(CostModel.maximise(2)
                    .variable(ODD, "1", "a b")
                    .variable("y", "low", "mid", "high")
                    .table(List.of(ODD), -1.25, 3)
                    .tuples(List.of(ODD, "y"), 0.5, Map.of(List.of("1", "mid"), Double.POSITIVE_INFINITY))
                    .build()),
            "costs",
            new Model.OfCosts(Generators.latinSquare(2, 1)),
            "formula",
            new Model.OfCosts(CostModel.minimise(0)
                    .variable("1", "0", "1")
                    .variable("2", "0", "1")
                    .clause(3, Map.of("1", "1", "2", "0"))
                    .clause(Double.POSITIVE_INFINITY, Map.of("2", "1"))
                    .build()),
            "diagram",
            new Model.OfDiagram(PICNIC),
            "drawn",
            new Model.OfDiagram(PICNIC.withAnnotations(new Annotations(
                    Annotation.NONE,
                    Map.of(
                            "sky",
                            Annotation.of("The sky", ODD).at(40, 30),
                            "go out",
                            Annotation.of("Go out?", "").at(160, 30),
                            "joy",
                            Annotation.NONE.at(100, 120))))),
            "globals",
            new Model.OfCosts(globals()),
            "sums",
            new Model.OfCosts(sums()),
            "trip",
            Examples.load("trip"),
            "hamming",
            Examples.load("hamming"));

    static final Model.OfCosts WEIGHTED = new Model.OfCosts(
            CostModel.minimise(0)
                    .variable("1", "0", "1")
                    .variable("2", "0", "1")
                    .clause(1, Map.of("1", "1", "2", "0"))
                    .build(),
            true,
            CountOptions.defaults()
                    .withShown(List.of("1"))
                    .withWeights(List.of(
                            Table.ofDoubles(Semirings.sumProduct(), List.of(Variable.numbered("1", 2)), 0.75, 0.25))));

    private static CostModel sums() {
        List<Variable> x = List.of(Variable.numbered("x1", 2), Variable.numbered("x2", 2), Variable.numbered("x3", 2));
        Variable both = Variable.numbered("both", 2);
        var linear = LinearConstraint.builder("linear")
                .add(2, x.get(0))
                .add(-3, x.get(1))
                .add(4, x.get(2), "0");
        LinearConstraint quadratic = LinearConstraint.builder("quadratic")
                .add(3, both)
                .add(1, x.get(2))
                .equalTo(1);
        return CostModel.minimise(0)
                .constraint(linear.between(-1, 4))
                .constraint(linear.notEqualTo(2).soft(5))
                .constraint(new PolynomialConstraint(
                        quadratic.soft(7), Map.of(both, Assignment.of(x.subList(0, 2), 1, 0))))
                .build();
    }

    private static CostModel globals() {
        CostModel.Builder model = CostModel.minimise(0);
        List<String> names = List.of("w", "x", "y", "z");
        names.forEach(name -> model.variable(name, "a", "b", "c"));
        List<Variable> all = model.scope(names);
        Automaton automaton = Automaton.startingAt("s")
                .on("s", "a", "s")
                .on("s", "b", "t")
                .on("t", "c", "s")
                .accepting("s")
                .build();
        List<Grammar.Rule> rules = List.of(
                new Grammar.Rule("S", List.of("S", "S"), 1),
                new Grammar.Rule("S", List.of("a"), 0),
                new Grammar.Rule("S", List.of("b"), 2),
                new Grammar.Rule("S", List.of("c"), 3));
        return model.constraint(new Regular("pattern", all, automaton).softByEdits(2))
                .constraint(new Grammar("parse", all, "S", rules, Symbols.NAMES))
                .constraint(new Maximum("most", all, Collections.nCopies(4, List.of(1L, 0L, 5L))))
                .constraint(new Overlap("overlap", all, List.of(3L, 0L, 7L)))
                .constraint(new SpanningTree("tree", all.subList(0, 3)))
                .constraint(new Conjunction(
                        "counts",
                        List.of(
                                new AllDifferent("apart", all, Measure.DECOMPOSITION, 4),
                                new GlobalCardinality(
                                        "uses",
                                        all,
                                        Measure.VARIABLE,
                                        List.of(new GlobalCardinality.Quota(1, 1, 2, 6))))))
                .build();
    }

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/released"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachAssignmentHasTheValueThatWasWritten(Path file) {
        String[] name = file.getFileName().toString().split("\\.", 2);
        Model written = name[0].equals("weighted") ? WEIGHTED : MODELS.get(name[0]);
        Model read = Models.read(file);
        assertThat(read.variables().sizes()).isEqualTo(written.variables().sizes());
        if (!name[1].matches("uai|LG|wcsp|wcnf|erg|fg")) {
            assertThat(read.variables()).isEqualTo(written.variables());
        }
        if (written instanceof Model.OfDiagram) {
            assertThat(read).isEqualTo(written);
            assertThat(read.diagram().annotations().nodes())
                    .isEqualTo(written.diagram().annotations().nodes());
        } else if (written instanceof Model.OfCosts costs) {
            assertThat(((Model.OfCosts) read).counting()).isEqualTo(costs.counting());
        }
        for (Assignment assignment : Enumeration.assignments(written.variables())) {
            Assignment same = Assignment.of(read.variables(), assignment.states(written.variables()));
            Enumeration.assertSame(value(read, same), value(written, assignment));
        }
    }

    private static Object value(Model model, Assignment assignment) {
        return model instanceof Model.OfCosts of
                ? of.costs().value(assignment)
                : model.problem().value(assignment);
    }
}
