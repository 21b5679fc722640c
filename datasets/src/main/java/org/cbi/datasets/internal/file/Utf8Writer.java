package org.cbi.datasets.internal.file;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;

/** A buffered writer of UTF-8, which lends its stream to whoever has much text that is encoded already. */
public final class Utf8Writer extends BufferedWriter {
    private final OutputStream stream;

    public Utf8Writer(OutputStream stream) {
        super(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        this.stream = stream;
    }

    /** The stream, once it has all the text so far. Flushing or closing this writer does the same to it. */
    public OutputStream stream() throws IOException {
        flush();
        return stream;
    }
}
