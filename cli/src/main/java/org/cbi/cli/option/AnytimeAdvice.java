package org.cbi.cli.option;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.cbi.core.LimitException;
import org.cbi.core.internal.Refusal;
import picocli.CommandLine.Model.CommandSpec;

/** The command to run in place of a sum that a limit has stopped. */
public final class AnytimeAdvice {
    /** The options that choose or tune another approximation than anytime. Each takes a value. */
    public static final List<String> OTHER_APPROXIMATIONS =
            List.of("--epsilon", "--pruning", "--max-error", "--i-bound", "--damping", "--iterations", "--tolerance");

    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

    private AnytimeAdvice() {}

    /** A refusal that ends with the command. An interruption stays as it is, and so does a sum that has no bounds. */
    public static LimitException added(LimitException limit, CommandSpec typed) {
        Refusal refusal = Refusal.of(limit);
        return Thread.currentThread().isInterrupted() || refusal.kind() == Refusal.Kind.UNBOUNDED
                ? limit
                : refusal.endingWith(sentence(typed));
    }

    /** A sentence that ends with the command as it was typed, but for its engine, ready for a shell. */
    public static String sentence(CommandSpec typed) {
        List<String> words = new ArrayList<>();
        Iterator<String> args =
                typed.commandLine().getParseResult().expandedArgs().iterator();
        while (args.hasNext()) {
            String word = args.next();
            String option = word.split("=", 2)[0];
            if (!option.equals("--engine") && !OTHER_APPROXIMATIONS.contains(option)) {
                words.add(PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'");
            } else if (word.equals(option) && args.hasNext()) {
                args.next();
            }
        }
        words.add(words.contains("--") ? words.indexOf("--") : words.size(), "--engine anytime");
        return "For the best answer that the time allows, run: " + typed.name() + " " + String.join(" ", words);
    }
}
