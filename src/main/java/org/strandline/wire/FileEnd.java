package org.strandline.wire;

import org.strandline.text.Internal;

/** Follows the last record of a pass in a file, so that the tail of the echogram need not wait. */
public record FileEnd(String file, long records, Order order) {
    /** What an operator asks for the pass. */
    @Internal
    public enum Order {
        NONE,
        WITHDRAW,
        CLEAR
    }

    public FileEnd(String file, long records) {
        this(file, records, Order.NONE);
    }
}
