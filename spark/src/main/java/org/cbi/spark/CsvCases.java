package org.cbi.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.TextInputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variables;
import org.cbi.datasets.cases.CaseReader;
import org.cbi.datasets.internal.answers.CaseBlock;
import org.cbi.datasets.internal.text.Encodings;
import org.jspecify.annotations.Nullable;

/**
 * CSV files on the cluster, split at line ends. Each partition is read as a file of its own, with the header put before
 * it, so delimiters, encodings and bad rows are {@link CaseReader}'s business as they are on one machine.
 */
final class CsvCases {
    private static final int LINES_TO_FIND_THE_HEADER = 101;

    /** A line with its line feed, and where in its file it starts. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    @DefaultSerializer(JavaSerializer.class) // Kryo cannot read the fields of a record.
    record Line(long offset, byte[] bytes) implements Serializable {}

    private CsvCases() {}

    /** Reads a file, a folder or a pattern. All its files must start alike. */
    static Cases<Line> read(
            JavaSparkContext context,
            String path,
            Variables variables,
            @Nullable String encoding,
            Consumer<String> notices) {
        JavaRDD<Line> lines = context.hadoopFile(
                        path, TextInputFormat.class, LongWritable.class, Text.class, context.defaultParallelism())
                .map(pair -> {
                    byte[] bytes = Arrays.copyOf(pair._2().getBytes(), pair._2().getLength() + 1);
                    bytes[bytes.length - 1] = '\n';
                    return new Line(pair._1().get(), bytes);
                });
        List<Line> first = lines.take(LINES_TO_FIND_THE_HEADER);
        if (!first.isEmpty() && new String(first.get(0).bytes, StandardCharsets.ISO_8859_1).contains("\0")) {
            throw new InvalidInputException(
                    path + ": UTF-16 or binary data cannot be split into lines. Save it as UTF-8.");
        }
        try (CaseReader sample = open(path, stream(first.iterator()), variables, encoding)) {
            if (sample.line() == 0) {
                throw new InvalidInputException(
                        path + ": These are JSON lines. Give this job CSV or Parquet, or use cbi predict.");
            }
            sample.onNotice(notices);
            List<Line> preamble = List.copyOf(first.subList(0, sample.line()));
            Line header = preamble.get(preamble.size() - 1);
            sample.forEachRemaining(row -> {});
            var schema = new StructType();
            for (String column : sample.columns().header()) {
                schema = schema.add(column, DataTypes.StringType);
            }
            JavaRDD<Line> rows = lines.filter(line -> isRow(line, preamble, path));
            return new Cases<>(schema, sample.columns(), rows, (partition, unpacked, labels, block) -> {
                var text = new SequenceInputStream(new ByteArrayInputStream(header.bytes), stream(partition));
                CaseReader reader = open(path, text, unpacked, encoding);
                reader.setLabels(labels);
                return Cases.iterator(reader::hasNext, number -> {
                    CaseBlock.Row row = block.add(reader, number);
                    return new Cases.Entry(row.cells(), row);
                });
            });
        }
    }

    private static CaseReader open(String path, InputStream in, Variables variables, @Nullable String encoding) {
        return encoding == null
                ? CaseReader.open(path, in, variables)
                : CaseReader.open(path, in, variables, Encodings.named(encoding));
    }

    private static boolean isRow(Line line, List<Line> preamble, String path) {
        if (line.offset > preamble.get(preamble.size() - 1).offset) {
            return true;
        } else if (preamble.stream().noneMatch(expected -> Arrays.equals(expected.bytes, line.bytes))) {
            throw new InvalidInputException(
                    path + ": These files do not all have the same header. Give each kind its own run.");
        }
        return false;
    }

    @SuppressWarnings("JdkObsolete") // the only lazy form that SequenceInputStream takes
    private static InputStream stream(Iterator<Line> lines) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return lines.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(lines.next().bytes);
            }
        });
    }
}
