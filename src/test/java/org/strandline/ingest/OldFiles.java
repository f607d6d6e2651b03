package org.strandline.ingest;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A mirror whose files have all been dealt with. */
public final class OldFiles {
    private OldFiles() {}

    public static void fill(Path mirror, Path data, int count) throws IOException {
        try (BufferedWriter ledger = Files.newBufferedWriter(data.resolve("mirror.ledger"))) {
            for (int i = 0; i < count; i++) {
                Stamp stamp = Stamp.of(Files.createFile(mirror.resolve(i + ".nc")));
                ledger.write(stamp.bytes() + " " + stamp.files() + " " + stamp.modified() + " " + stamp.identity()
                        + " - " + i + ".nc .\n");
            }
        }
    }
}
