package org.cbi.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.cbi.core.InvalidInputException;
import org.cbi.core.Variables;
import org.cbi.datasets.cases.CaseColumns;
import org.cbi.datasets.internal.answers.CaseBlock;

/**
 * A table of cases on the cluster.
 *
 * @param raw its partitions, in whatever form they are stored
 * @param reader turns one partition into cases, on an executor
 */
record Cases<T>(StructType schema, CaseColumns columns, JavaRDD<T> raw, PartitionReader<T> reader) {
    /** A case, and the values that its row had. */
    record Entry(List<?> values, CaseBlock.Row row) {}

    interface PartitionReader<T> extends Serializable {
        /** Each entry is added to the block as it is asked for. */
        Iterator<Entry> read(Iterator<T> partition, Variables variables, List<String> labels, CaseBlock block);
    }

    static Cases<Row> of(Dataset<Row> rows, Variables variables) {
        List<String> header = List.of(rows.columns());
        CaseColumns columns = CaseColumns.of(header, variables);
        if (columns.variables().isEmpty()) {
            throw new InvalidInputException("No column is a variable of the model. The columns are " + header + ".");
        }
        return new Cases<>(rows.schema(), columns, rows.toJavaRDD(), (partition, unpacked, labels, block) -> {
            CaseColumns parser = CaseColumns.of(header, unpacked).withLabels(labels);
            return iterator(partition::hasNext, number -> entry(partition.next(), number, parser, block));
        });
    }

    private static Entry entry(Row row, long number, CaseColumns parser, CaseBlock block) {
        List<Object> values = new ArrayList<>(row.length());
        List<String> cells = new ArrayList<>(row.length());
        for (int i = 0; i < row.length(); i++) {
            values.add(row.get(i));
            cells.add(Objects.toString(row.get(i), ""));
        }
        return new Entry(values, block.add(parser.parse(cells), number));
    }

    /** Lazily, so that a partition is never held in memory. Elements are made from their numbers, from 1. */
    static <E> Iterator<E> iterator(BooleanSupplier hasNext, LongFunction<E> next) {
        return new Iterator<>() {
            private long count;

            @Override
            public boolean hasNext() {
                return hasNext.getAsBoolean();
            }

            @Override
            public E next() {
                return next.apply(++count);
            }
        };
    }
}
