package org.strandline.product;

import org.strandline.text.InputException;

/** A file that is cut off or damaged, as one that is still being written also looks. */
public final class IncompleteFileException extends InputException {
    private static final long serialVersionUID = 1;

    IncompleteFileException(String message) {
        super(message);
    }
}
