package org.strandline.product;

import org.strandline.text.InputException;

/** A sound file that is no altimetry product. Found in a folder it is passed over; named outright it is refused. */
public final class NotAProductException extends InputException {
    private static final long serialVersionUID = 1;

    NotAProductException(String message) {
        super(message);
    }
}
