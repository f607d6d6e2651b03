package org.strandline.cluster;

/** Kafka did not do what was asked. The input is not at fault and can be offered again. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }
}
