package org.strandline.batch;

import java.nio.file.Path;

/** Hears how a batch is going. It is called from several threads. */
public interface Reporter {
    void refused(Path path, String reason);

    default void note(String message) {}

    /** So many more records have been read. */
    default void progress(long records) {}
}
