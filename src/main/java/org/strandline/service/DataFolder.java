package org.strandline.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.strandline.text.Labels;
import org.strandline.text.SettingsException;

/** A role's hold on the data folder. The operating system lifts it when the process dies. */
final class DataFolder implements AutoCloseable {
    private final FileChannel lock;
    private final String instance;

    DataFolder(Path folder, Role role) throws IOException {
        Files.createDirectories(folder);
        lock = FileChannel.open(
                folder.resolve(Labels.of(role) + ".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        if (!locked()) {
            lock.close();
            throw new SettingsException("another Strandline is using the data folder " + folder
                    + "; stop it, or choose another with --data-dir");
        }
        if (lock.size() == 0) {
            lock.write(UTF_8.encode(UUID.randomUUID().toString()));
            lock.force(true);
        }
        ByteBuffer content = ByteBuffer.allocate(64);
        lock.read(content, 0);
        instance = UTF_8.decode(content.flip()).toString().strip();
    }

    private boolean locked() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** A name for this role in this folder that outlasts restarts. */
    String instance() {
        return instance;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
