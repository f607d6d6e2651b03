package org.strandline.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.strandline.text.InputException;
import org.strandline.text.Resources;
import org.strandline.text.SettingsException;

/** The database file, its version, and the signal that it has changed. Thread-safe. */
public final class Database {
    /** Each version has a script in database/ that makes it from the one before. */
    public static final int VERSION = 1;

    private final Path file;
    private final String generation;
    private long changes;
    private volatile boolean closed;

    public Database(Path file) throws IOException {
        this.file = file;
        if (!Files.exists(file)) {
            // The log of a deleted database would corrupt the new one.
            Files.deleteIfExists(Path.of(file + "-wal"));
            Files.deleteIfExists(Path.of(file + "-shm"));
        }
        try (Sql sql = connect()) {
            long found = sql.number("PRAGMA user_version");
            if (found > VERSION) {
                throw new SettingsException(file + " is of version " + found
                        + ", made by a later release; this one reads up to " + VERSION);
            }
            sql.script("PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL");
            for (long next = found + 1; next <= VERSION; next++) {
                String script = Resources.text("database/" + next + ".sql") + "PRAGMA user_version = " + next;
                sql.transaction(() -> sql.script(script));
            }
            generation = sql.list("SELECT value FROM meta WHERE name = 'generation'", row -> row.getString(1))
                    .get(0);
        } catch (UncheckedIOException e) {
            throw new IOException(file + ": " + InputException.describe(e)
                    + ". If it is damaged, delete it: it is rebuilt from the topics.");
        }
    }

    Sql connect() {
        return new Sql(file);
    }

    /** Differs for a rebuilt database, whose event numbers mean other events. */
    public String generation() {
        return generation;
    }

    /** Tells those who wait for changes that none will come. */
    public void close() {
        closed = true;
        changed();
    }

    public boolean isClosed() {
        return closed;
    }

    synchronized void changed() {
        changes++;
        notifyAll();
    }

    /** Waits until the count of changes differs from {@code seen}, or for a time, and gives the count. */
    public synchronized long awaitChange(long seen, Duration longest) throws InterruptedException {
        if (changes == seen) {
            wait(longest.toMillis());
        }
        return changes;
    }
}
