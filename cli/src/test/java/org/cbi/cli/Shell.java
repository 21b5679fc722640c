package org.cbi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Bash in a folder of its own, where {@code cbi} and {@code ./cbi} start the classes under test as a process. */
record Shell(Path folder) {
    private static final int MOST_SECONDS = 300;

    /** A call that has no quotation, redirection or other work for a shell, but for a comment. */
    private static final Pattern PLAIN_CALL = Pattern.compile("(?:\\./)?cbi ([\\w =,.-]+?)(?: +#.*)?");

    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w-]*\\.[a-z][\\w.]*");

    static Shell in(Path folder) throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "needs bash");
        Path launcher = Files.writeString(folder.resolve("cbi"), """
                #!/bin/bash
                exec "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData org.cbi.cli.Main "$@"
                """);
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        return new Shell(folder);
    }

    /** As {@link #run}, but a script of plain calls runs in this JVM, which saves a start for each. */
    Run runQuickly(String script) throws IOException, InterruptedException {
        List<Matcher> calls = script.lines().map(PLAIN_CALL::matcher).toList();
        if (!calls.stream().allMatch(Matcher::matches)) {
            return run(script);
        }
        var all = new Run(0, "", "");
        for (int i = 0; i < calls.size() && all.code() == 0; i++) {
            Object[] words = Stream.of(calls.get(i).group(1).split(" +"))
                    .map(word -> FILE_NAME.matcher(word).matches() ? folder.resolve(word) : word)
                    .toArray();
            Run next = call(words);
            all = new Run(next.code(), all.out() + next.out(), all.err() + next.err());
        }
        return all;
    }

    /** One at a time, since the command expects to have its process to itself. */
    private static synchronized Run call(Object[] words) {
        return Run.of("", words);
    }

    /** Runs a script, which stops at its first failure. {@code $JAVA} has the class path of the tests. */
    Run run(String script) throws IOException, InterruptedException {
        Path out = Files.createTempFile("cbi", ".out");
        Path err = Files.createTempFile("cbi", ".err");
        var builder = new ProcessBuilder("/bin/bash", "-e")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().merge("PATH", folder.toString(), (old, first) -> first + ":" + old);
        builder.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path") + ":.");
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            try (OutputStream in = process.getOutputStream()) {
                in.write(("{\n" + script + "\n} </dev/null\n").getBytes(StandardCharsets.UTF_8));
            }
            assertThat(process.waitFor(MOST_SECONDS, TimeUnit.SECONDS))
                    .as("It hangs: " + script)
                    .isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}
