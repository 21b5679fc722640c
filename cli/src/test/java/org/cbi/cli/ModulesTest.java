package org.cbi.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cbi.elimination.internal.plan.ContractionTree;
import org.junit.jupiter.api.Test;

/** Holds the code to the table of modules and the seam in docs/architecture.md. */
class ModulesTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/"))
            .importPackages("org.cbi");

    /** What every module may use of the core's inside: limits, threads, and problems as numbered variables, arrays and diagrams. */
    private static final String ARRAYS =
            "core.internal.* core.internal.diagram.* core.internal.kernel.{Cells,ScaledCells,Factor,LiveStates,Kernel,Workers}";

    /** A pruned problem, the tasks that are planned on it, and the advice that a refusal gives. */
    private static final String INSTANCE = "elimination.internal.run.Instance elimination.internal.plan.{Goal,Task}";

    /** A front door states a question on a subject, and the router gives the attempt that answers, or else bounds. */
    private static final String ROUTER =
            "routing.internal.{Subject,Question,Router,Attempt} routing.internal.anytime.*";

    /** The seam: all that a module may use of other modules' internal packages. A {@code *} leaves out subpackages. */
    private static final Map<String, List<String>> SEAM = Map.of(
            // The engines are built from the kernels, and from the plans and passes of elimination.
            "elimination",
            List.of("core.internal.* core.internal.{kernel,diagram}.*"),
            "junctiontree",
            List.of("core.internal.* core.internal.kernel.*", "elimination.internal.{order,plan,run,minibucket}.*"),
            "conditioning",
            List.of(
                    ARRAYS,
                    // Its decomposition.
                    "elimination.internal.order.{Greedy,CliqueForest}",
                    // Narrow components go to the tables.
                    "elimination.internal.plan.{Planner,Plan,Goal,Task}",
                    "elimination.internal.run.{Instance,IndependentPart,Allocation}",
                    "junctiontree.internal.{TreeInference,Beliefs,Summed}"),
            "routing",
            List.of(
                    ARRAYS,
                    // It alone knows every exact engine, and the bounds that stand in for them.
                    "elimination.internal.{plan,run,minibucket,beam}.* junctiontree.internal.* conditioning.internal.*",
                    "conditioning.internal.{formula.CompactProblem,circuit.Trace,preprocess.BarrenVariables,search.ConditioningTuning}"),
            "search",
            List.of(
                    ARRAYS,
                    INSTANCE,
                    ROUTER,
                    // Elimination inside the portfolio, and a projected count by tables.
                    "elimination.internal.{plan.Plan,run.Allocation,run.Projection}",
                    // Tree decompositions.
                    "elimination.internal.order.{Greedy,Buckets}",
                    // Mini-bucket bounds, with a relaxation of its own.
                    "elimination.internal.minibucket.* elimination.internal.run.Calculator"),
            "bayesnet",
            List.of(
                    ARRAYS,
                    INSTANCE,
                    ROUTER,
                    // Many cases, slices, and what is made only on demand.
                    "routing.internal.{SharedCircuit,Division,Lazy} elimination.internal.run.Allocation",
                    // The compiled tree, with evidence in and beliefs out.
                    "junctiontree.internal.{TreeInference,Query,Restriction,Beliefs,Summed,Derivatives}",
                    "junctiontree.internal.flat.{FlatTree,Machine}",
                    // What only a user's choice reaches: architectures, propagation and mini-buckets.
                    "junctiontree.internal.{architecture.Architectures,iterative.Iterations} elimination.internal.minibucket.*",
                    // D-separation and projection.
                    "elimination.internal.run.{Components,Projection}",
                    // Marginal MAP is a space for branch and bound.
                    "search.internal.tree.* elimination.internal.run.RelaxedOrder",
                    // It starts from local search, and reshaping moves costs or loopy messages.
                    "search.internal.local.{GreedySolution,LocalSearch} search.internal.wcsp.{LogCosts,Wcsp}",
                    "junctiontree.internal.iterative.{GraphPropagation,JoinGraph} elimination.internal.run.Calculator",
                    // Marginal MAP, pruning and decisions predict the cost of tables, or constrain their order.
                    "elimination.internal.plan.{Plan,Planner,Size} elimination.internal.order.{Greedy,Buckets}",
                    // Pairs of probability and utility have a kernel of their own.
                    "core.internal.kernel.Tuned",
                    // The step of a dynamic network keeps its loops bound.
                    "core.internal.kernel.{Contraction,Loop}"),
            // Readers check the rows of conditional tables.
            "datasets",
            List.of(ARRAYS, "bayesnet.internal.ConditionalTables"),
            // The command reads and writes the text that the library does, and a page runs a plan.
            "cli",
            List.of(
                    "core.internal.* datasets.internal.{answers,evidence,file,json,text}.*",
                    "elimination.internal.plan.ContractionTree"));

    @Test
    void aModuleUsesOfTheInsideOfOthersOnlyItsSeam() {
        Set<String> beyond = new TreeSet<>();
        for (JavaClass user : PRODUCT) {
            for (Dependency dependency : user.getDirectDependenciesFromSelf()) {
                String used = dependency.getTargetClass().getBaseComponentType().getName();
                String module = user.getName().split("\\.", -1)[2];
                if (used.matches("org\\.cbi\\.(?!" + module + "\\.)\\w+\\.internal\\..*") && !inSeam(module, used)) {
                    beyond.add(user.getName() + " uses " + used);
                }
            }
        }
        assertThat(beyond).isEmpty();
    }

    private static boolean inSeam(String module, String used) {
        String allowed = String.join("|", SEAM.getOrDefault(module, List.of()))
                .replace(".", "\\.")
                .replace("*", "\\w+")
                .replace('{', '(')
                .replace('}', ')')
                .replaceAll("[ ,]", "|");
        return used.matches("org\\.cbi\\.(" + allowed + ")(\\$.*)?");
    }

    @Test
    void machineryDoesNotKnowItsModulesApi() {
        Map.of("bayesnet", "internal", "search", "internal", "datasets", "internal.format")
                .forEach((module, machinery) -> noClasses()
                        .that()
                        .resideInAPackage("org.cbi." + module + "." + machinery + "..")
                        .should()
                        .dependOnClassesThat(
                                resideInAPackage("org.cbi." + module + "..").and(not(resideInAPackage("..internal.."))))
                        .check(PRODUCT));
    }

    @Test
    void aModuleUsesOnlyThoseBelowIt() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInAnyPackage("org.cbi..");
        for (String module : List.of(
                "core",
                "elimination",
                "junctiontree",
                "conditioning",
                "routing",
                "search",
                "bayesnet",
                "datasets",
                "cli")) {
            layers = layers.layer(module).definedBy("org.cbi." + module + "..");
        }
        layers.whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("elimination")
                .mayOnlyAccessLayers("core")
                .whereLayer("junctiontree")
                .mayOnlyAccessLayers("elimination", "core")
                .whereLayer("conditioning")
                .mayOnlyAccessLayers("junctiontree", "elimination", "core")
                .whereLayer("conditioning")
                .mayOnlyBeAccessedByLayers("routing")
                .whereLayer("routing")
                .mayOnlyBeAccessedByLayers("search", "bayesnet")
                .whereLayer("routing")
                .mayOnlyAccessLayers("conditioning", "junctiontree", "elimination", "core")
                .whereLayer("search")
                .mayOnlyAccessLayers("routing", "elimination", "core")
                .whereLayer("bayesnet")
                .mayOnlyAccessLayers("routing", "junctiontree", "search", "elimination", "core")
                .whereLayer("datasets")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void eachLibraryStaysInTheModulesThatItServes() {
        Map.of(
                        "org.ejml..",
                        List.of("core"),
                        "org.objectweb..",
                        List.of("junctiontree"),
                        "org.ojalgo..",
                        List.of("search"),
                        "org.apache.commons..",
                        List.of("datasets"),
                        "com.fasterxml..",
                        List.of("datasets", "cli"),
                        "picocli..",
                        List.of("cli"),
                        "org.eclipse..",
                        List.of("cli"))
                .forEach((library, modules) -> noClasses()
                        .that()
                        .resideOutsideOfPackages(modules.stream()
                                .map(module -> "org.cbi." + module + "..")
                                .toArray(String[]::new))
                        .should()
                        .dependOnClassesThat(resideInAPackage(library))
                        .check(PRODUCT));
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.cbi.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCommandTouchesNoKernelAndNoEngineInside() {
        noClasses()
                .that()
                .resideInAPackage("org.cbi.cli..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "..kernel..",
                                "..elimination.internal..",
                                "..junctiontree.internal..",
                                "..search.internal..")
                        .and(not(belongToAnyOf(ContractionTree.class))))
                .check(PRODUCT);
    }

    @Test
    void noStaticFieldChanges() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }
}
