package org.cbi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each page of the manual from top to bottom, in one folder. It runs the {@code cbi} lines of {@code sh} and
 * {@code console} blocks, and the {@code java} blocks. A {@code console} block, or a {@code text} block that comes next,
 * has the output. A block whose language is followed by {@code file=NAME} is saved under that name.
 * The Spark module compiles its own page.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)(?: file=(\\S+))?\\R(.*?)^```");
    private static final Pattern RUNNABLE = Pattern.compile("(\\./)?cbi .*|printf .*");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(#[^)]*)?\\)");

    /** Stands in for the Insurance network, which a reader downloads. */
    private static final String INSURANCE = """
            network insurance {}
            variable Age { type discrete [2] { Adult, Senior }; }
            variable Accident { type discrete [2] { None, Severe }; }
            probability (Age) { table 0.7, 0.3; }
            probability (Accident | Age) { (Adult) 0.9, 0.1; (Senior) 0.8, 0.2; }
            """;

    private record Block(String language, String file, String text) {}

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            List<Path> pages = docs.filter(page -> page.toString().endsWith(".md"))
                    .sorted()
                    .toList();
            return Stream.concat(Stream.of(Path.of("../README.md"), Path.of("../CONTRIBUTING.md")), pages.stream());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void theExamplesDoWhatThePageSays(Path page) throws Exception {
        Shell shell = Shell.in(folder);
        Files.writeString(folder.resolve("insurance.bif"), INSURANCE);
        List<Block> blocks = BLOCK.matcher(Files.readString(page))
                .results()
                .map(found -> new Block(found.group(1), found.group(2), found.group(3)))
                .toList();
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            Block next = i + 1 < blocks.size() ? blocks.get(i + 1) : block;
            String expected = next.language.equals("text") ? next.text : null;
            if (block.file != null) {
                Files.writeString(folder.resolve(block.file), block.text);
            } else if (block.language.equals("sh")) {
                check(shell, commands(block.text.lines()), expected);
            } else if (block.language.equals("console")) {
                var typed = block.text.lines().collect(Collectors.partitioningBy(line -> line.startsWith("$ ")));
                check(
                        shell,
                        commands(typed.get(true).stream().map(line -> line.substring(2))),
                        String.join("\n", typed.get(false)));
            } else if (block.language.equals("java") && !page.endsWith("spark.md")) {
                check(
                        shell,
                        "\"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData " + compile(block.text),
                        expected);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(ManualTest::anchor))
                        .contains(link.group(2));
            }
        }
    }

    private static String anchor(String heading) {
        return "#"
                + heading.replaceAll("[^\\p{L}\\p{N} -]", "")
                        .strip()
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT);
    }

    private static String commands(Stream<String> lines) {
        return lines.filter(RUNNABLE.asMatchPredicate()).collect(Collectors.joining("\n"));
    }

    private static void check(Shell shell, String script, String expected) throws Exception {
        if (!script.isEmpty()) {
            Run run = shell.runQuickly(script);
            assertThat(run.code()).as(script + "\n" + run.err()).isZero();
            if (expected != null) {
                assertThat(run.out().strip()).as(script).isEqualToNormalizingNewlines(expected.strip());
            }
        }
    }

    /** Compiles a whole program, or else statements with the library's classes in reach, and returns the class to run. */
    private String compile(String example) throws IOException {
        var program = Pattern.compile("(?m)^public class (\\w+)").matcher(example);
        boolean whole = program.find();
        String name = whole ? program.group(1) : "Example";
        String imports = Stream.concat(
                        Stream.of("java.io", "java.math", "java.nio.file", "java.time", "java.util"),
                        ModulesTest.PRODUCT.stream()
                                .map(type -> type.getPackageName())
                                .filter(PublicApi::isPublic))
                .distinct()
                .map(library -> "import " + library + ".*; ")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve(name + ".java"),
                whole
                        ? example
                        : imports + "class Example { public static void main(String[] args) throws Exception {"
                                + example + "}}");
        var errors = new ByteArrayOutputStream();
        String path = System.getProperty("java.class.path");
        int code = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", "-cp", path, source.toString());
        assertThat(code).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        return name;
    }
}
