package org.cbi.core;

/** A limit on time or memory, or an interruption, left no answer. */
public class LimitException extends CbiException {
    private static final long serialVersionUID = 1;

    /** The message says what was needed and what to try. */
    public LimitException(String message) {
        super(message, null);
    }
}
