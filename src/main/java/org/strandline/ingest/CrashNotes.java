package org.strandline.ingest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strandline.product.Product;
import org.strandline.text.Digests;
import org.strandline.text.InputException;

/**
 * Notes on disk which file is being read, so that one which ends the process is not read for ever. A process that was killed
 * leaves the same note as one that ran out of memory, so such a file first gets trial readings, which are short.
 */
final class CrashNotes {
    /** An error of our own counts two, and a death without a word one. */
    private static final int ENOUGH = 3;

    private final Path file;
    private String blamed = "";
    private int blame;

    CrashNotes(Path file) throws IOException {
        this.file = file;
        String[] note = Files.exists(file) ? Files.readString(file).split(" ") : new String[0];
        if (note.length == 2 && note[1].matches("\\d")) {
            blamed = note[0];
            blame = Integer.parseInt(note[1]);
        }
    }

    /** Work on a file. */
    interface Reading<V> {
        V run() throws IOException;
    }

    <V> V during(Path path, Stamp stamp, Reading<V> work) throws IOException {
        String id = Digests.hex(path + " " + stamp, 32);
        if (id.equals(blamed)) {
            if (blame >= ENOUGH) {
                throw new InputException(
                        "the process ended again and again while reading it; try 'strandline inspect' on it, with more memory if need be");
            }
            noted(id, blame, () -> {
                try (Product product = Product.open(path)) {
                    product.read(record -> {});
                }
                return id;
            });
            blamed = "";
        }
        return noted(id, 0, work);
    }

    /** Whether this file was being read when the process last ended. */
    boolean blames(Path path, Stamp stamp) {
        return !blamed.isEmpty() && blamed.equals(Digests.hex(path + " " + stamp, 32));
    }

    private <V> V noted(String id, int before, Reading<V> work) throws IOException {
        Files.writeString(file, id + " " + (before + 1));
        try {
            V result = work.run();
            Files.deleteIfExists(file);
            return result;
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        } catch (Error e) {
            Files.writeString(file, id + " " + (before + 2));
            throw e;
        }
    }
}
