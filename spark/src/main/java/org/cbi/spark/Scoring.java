package org.cbi.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.TextOutputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.cbi.core.Variables;
import org.cbi.datasets.internal.answers.CaseBlock;
import org.cbi.datasets.internal.answers.PredictionLines;
import org.cbi.datasets.internal.answers.Predictor;
import org.cbi.datasets.internal.answers.Utf8Text;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs a predictor over the partitions of a table of cases.
 *
 * @param local names the columns, on the driver
 * @param remote answers, on the executors
 * @param labels the variables whose columns are not evidence
 * @param observable how many of the network's variables, from the first, a column may name
 */
record Scoring(Predictor local, Broadcast<Once<Predictor>> remote, List<String> labels, int observable) {
    /** Makes a partition's output from its blocks, each of which must be used before the next is asked for. */
    private interface Layout<R> extends Serializable {
        Iterator<R> of(Predictor predictor, Iterator<List<Cases.Entry>> blocks);
    }

    <T> Dataset<Row> toRows(SparkSession spark, Cases<T> cases) {
        StructType schema = cases.schema();
        for (Predictor.Column column : local.columns(cases.columns().header())) {
            schema = schema.add(column.name(), column.numeric() ? DataTypes.DoubleType : DataTypes.StringType);
        }
        JavaRDD<List<Row>> rows = byBlock(
                cases,
                (predictor, blocks) -> Cases.iterator(
                        blocks::hasNext,
                        number -> blocks.next().stream()
                                .map(entry -> row(entry, predictor))
                                .toList()));
        return spark.createDataFrame(rows.flatMap(List::iterator), schema);
    }

    /** Writes a folder of CSV, exactly as {@code cbi predict} writes it. Each partition starts with the header. */
    <T> void writeCsv(Cases<T> cases, String folder) {
        String header = new PredictionLines(local).header(cases.columns().header());
        byBlock(cases, (predictor, blocks) -> texts(header, predictor, blocks))
                .mapToPair(text -> new Tuple2<>(NullWritable.get(), text))
                .saveAsHadoopFile(folder, NullWritable.class, Text.class, TextOutputFormat.class);
    }

    private <T, R> JavaRDD<R> byBlock(Cases<T> cases, Layout<R> layout) {
        Broadcast<Once<Predictor>> shared = remote;
        Cases.PartitionReader<T> reader = cases.reader();
        List<String> names = labels;
        int count = observable;
        int length = local.blockLength(cases.columns().header());
        return cases.raw().mapPartitions(partition -> {
            Predictor predictor = shared.value().get();
            CaseBlock block = predictor.block();
            Iterator<Cases.Entry> entries = reader.read(partition, variables(predictor, count), names, block);
            return layout.of(predictor, Cases.iterator(entries::hasNext, number -> fill(block, entries, length)));
        });
    }

    private static List<Cases.Entry> fill(CaseBlock block, Iterator<Cases.Entry> entries, int length) {
        block.clear();
        List<Cases.Entry> taken = new ArrayList<>();
        // Spark looks between blocks whether a task is cancelled, so rows that may be slow go one by one.
        while (taken.size() < (block.batches() ? length : 1) && !block.isFull() && entries.hasNext()) {
            taken.add(entries.next());
        }
        block.compute();
        return taken;
    }

    /** The header, and then the lines of each block. Hadoop adds the last line end of each. */
    private static Iterator<Text> texts(String header, Predictor predictor, Iterator<List<Cases.Entry>> blocks) {
        var lines = new PredictionLines(predictor);
        var bytes = new Utf8Text();
        var text = new Text();
        return Cases.iterator(() -> bytes.length() == 0 || blocks.hasNext(), number -> {
            if (number == 1) {
                bytes.append(header).append('\n');
            } else {
                bytes.setLength(0);
                for (Cases.Entry entry : blocks.next()) {
                    lines.append(entry.row().cells(), predictor.answer(entry.row()), bytes);
                    bytes.append('\n');
                }
            }
            text.set(bytes.room(0), 0, bytes.length() - 1);
            return text;
        });
    }

    private static Variables variables(Predictor predictor, int count) {
        return Variables.of(predictor.inference().network().variables().subList(0, count));
    }

    private static Row row(Cases.Entry entry, Predictor predictor) {
        List<@Nullable Object> values = new ArrayList<>(entry.values());
        predictor.write(predictor.answer(entry.row()), new Predictor.Sink() {
            @Override
            public void number(double number) {
                values.add(number);
            }

            @Override
            public void state(int target, int state) {
                values.add(predictor.targets().get(target).states().get(state));
            }

            @Override
            public void text(String text) {
                values.add(text);
            }

            @Override
            public void empty() {
                values.add(null);
            }
        });
        return RowFactory.create(values.toArray());
    }
}
