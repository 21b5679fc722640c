package org.cbi.datasets.internal.text;

import java.io.IOException;
import org.cbi.datasets.internal.file.Limits;
import org.jspecify.annotations.Nullable;

/** The lines of a source, which may end in LF, CRLF or CR. Each is within {@link Limits#WORD}. */
public final class Lines {
    private final Source source;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterReturn;
    private boolean started;
    private boolean whole;

    public Lines(Source source) {
        this.source = source;
    }

    /** The next line, whose number the source then has; or null at the end. */
    public @Nullable String next() throws IOException {
        gather(true);
        String text = started ? line.toString() : null;
        line.setLength(0);
        started = false;
        whole = false;
        return text;
    }

    /** Whether {@link #next} can return without waiting for another program to write. */
    public boolean ready() throws IOException {
        gather(false);
        return whole;
    }

    private void gather(boolean wait) throws IOException {
        while (!whole && (wait || position < limit || source.ready())) {
            if (!hasMore()) {
                whole = true;
            } else if (afterReturn) {
                afterReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
            } else {
                source.at(source.line() + (started ? 0 : 1));
                started = true;
                int start = position;
                while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                    position++;
                }
                // A string is made and appended in bulk, and an array one character at a time.
                line.append(new String(buffer, start, position - start));
                Limits.check("the length of a line", line.length(), Limits.WORD);
                whole = position < limit;
                afterReturn = whole && buffer[position++] == '\r';
            }
        }
    }

    private boolean hasMore() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, source.read(buffer, 0, buffer.length));
        }
        return position < limit;
    }
}
