package org.strandline.text;

import java.util.function.Supplier;

/** A wrong option, or a wrong settings, recipe or stations file: nothing can start. */
public final class SettingsException extends InputException {
    private static final long serialVersionUID = 1;

    public SettingsException(String message) {
        super(message);
    }

    /** Runs a reader of settings, so that any input it refuses stops the start. */
    public static <T> T guard(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw new SettingsException(describe(e));
        }
    }
}
