package org.cbi.cli.command.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Inference;
import org.cbi.cli.option.AnytimeAdvice;
import org.cbi.cli.option.CommaLists;
import org.cbi.cli.option.TableDestination;
import org.cbi.cli.output.Console;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variable;
import org.cbi.core.Variables;
import org.cbi.datasets.internal.answers.SampleTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sample",
        description = "Exact samples of the posterior, as CSV. The anytime engine gives weighted ones at any width.",
        footer = "  cbi sample asia -n 10 -e xray=yes")
public final class SampleCommand extends NetworkCommand {
    @Option(
            names = {"-n", "--samples"},
            paramLabel = "N",
            required = true,
            description = "The number of samples.")
    long count;

    @Option(
            names = {"-q", "--query"},
            paramLabel = "VAR",
            description = "A variable to give a column (default: all). For more, repeat it or use commas.")
    List<String> query = new ArrayList<>();

    @Mixin
    TableDestination destination = new TableDestination();

    @Override
    public List<String> refusedOptions() {
        return AnytimeAdvice.OTHER_APPROXIMATIONS;
    }

    @Override
    boolean isEstimable() {
        return true;
    }

    @Override
    void answer(Inference inference, Evidence given, Console console) throws IOException {
        if (count < 0) {
            throw new InvalidInputException("-n must be 0 or more, not " + count + ".");
        }
        Variables all = inference.network().variables();
        List<Variable> columns = query.isEmpty() ? all : all.select(CommaLists.names(query, all));
        destination.write(
                console,
                out -> SampleTable.write(
                        inference.given(given), columns, count, options.isAnytime(), inference.settings(), out));
    }
}
