package org.cbi.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.cbi.bayesnet.Network;
import org.cbi.cli.option.EncodingOption;
import org.cbi.cli.option.PredictOptions;
import org.cbi.cli.output.Console;
import org.cbi.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "A row of posteriors for each case, as a folder of CSV or Parquet files.")
final class PredictJob extends Job {
    enum Format {
        CSV,
        PARQUET
    }

    @Parameters(index = "1", paramLabel = "CASES", description = "A file, a folder or a pattern of cases.")
    String cases = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            required = true,
            description = "The folder to write.")
    String folder = "";

    @Mixin
    PredictOptions asked = new PredictOptions();

    @Mixin
    EncodingOption encoding = new EncodingOption();

    @Option(names = "--input-format", description = "csv or parquet (default: parquet if CASES ends in .parquet).")
    @Nullable
    Format input;

    @Option(names = "--output-format", description = "csv or parquet (default: parquet if FOLDER ends in .parquet).")
    @Nullable
    Format output;

    @Override
    void run(Network network, Console console) throws IOException {
        List<String> targets = asked.targets(network.variables());
        Output destination = output(folder);
        var context = JavaSparkContext.fromSparkContext(spark().sparkContext());
        var path = new org.apache.hadoop.fs.Path(cases);
        var found = path.getFileSystem(context.hadoopConfiguration()).globStatus(path);
        if (found == null || found.length == 0) {
            throw new InvalidInputException(cases + ": There is no such file. Check the path.");
        }
        Cases<?> table = format(input, cases) == Format.PARQUET
                ? Cases.of(spark().read().parquet(cases), network.variables())
                : CsvCases.read(context, cases, network.variables(), encoding.name, console::notice);
        PredictOptions.notePassedThrough(table.columns(), console);
        Scoring scoring = inference(network, console).scoring(targets, asked.mpe);
        destination.write(temporary -> {
            if (format(output, folder) == Format.PARQUET) {
                scoring.toRows(spark(), table).write().parquet(temporary.toString());
            } else {
                scoring.writeCsv(table, temporary.toString());
            }
        });
    }

    private static Format format(@Nullable Format chosen, String path) {
        return chosen != null ? chosen : path.matches("(?i).*\\.parquet/?") ? Format.PARQUET : Format.CSV;
    }
}
