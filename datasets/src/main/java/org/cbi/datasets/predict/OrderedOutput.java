package org.cbi.datasets.predict;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.cbi.core.internal.Deadline;
import org.cbi.datasets.internal.answers.Utf8Text;
import org.cbi.datasets.internal.file.Utf8Writer;
import org.jspecify.annotations.Nullable;

/**
 * Writes numbered texts in order, as threads finish them. Whoever delivers the one that is due writes it and any that
 * follow, outside the lock, so that the others go on with their work.
 */
final class OrderedOutput {
    private record Delivery(Utf8Text text, boolean flush) {}

    private final Writer out;
    private final @Nullable OutputStream bytes;
    private final int mostAhead;

    // Guarded by this. A text leaves the map before it is written, and counts only after, so one thread writes at a
    // time.
    private final Map<Long, Delivery> finished = new HashMap<>();
    private final Deque<Utf8Text> spare = new ArrayDeque<>();
    private long written;
    private boolean stopped;

    OrderedOutput(Writer out, int mostAhead) throws IOException {
        this.out = out;
        this.mostAhead = mostAhead;
        bytes = out instanceof Utf8Writer utf8 ? utf8.stream() : null;
    }

    /** An empty text, to fill and deliver. */
    synchronized Utf8Text text() {
        return spare.isEmpty() ? new Utf8Text() : spare.pop();
    }

    /** Takes over a text, waits while too many before it are not written, and says whether to go on. */
    boolean deliver(long number, Utf8Text text, boolean flush) throws IOException {
        for (Delivery due = add(number, new Delivery(text, flush)); due != null; due = after(due)) {
            if (bytes == null) {
                out.write(due.text.toString());
            } else {
                due.text.writeTo(bytes);
            }
            if (due.flush) {
                out.flush();
            }
        }
        return await(number);
    }

    private synchronized @Nullable Delivery add(long number, Delivery delivery) {
        finished.put(number, delivery);
        return stopped ? null : finished.remove(written);
    }

    private synchronized @Nullable Delivery after(Delivery done) {
        done.text.setLength(0);
        spare.push(done.text);
        written++;
        notifyAll();
        return stopped ? null : finished.remove(written);
    }

    private synchronized boolean await(long number) {
        try {
            while (!stopped && number - written > mostAhead) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Deadline.NONE.check();
        }
        return !stopped;
    }

    /** Writes nothing more, and lets every thread go. */
    synchronized void stop() {
        stopped = true;
        notifyAll();
    }
}
