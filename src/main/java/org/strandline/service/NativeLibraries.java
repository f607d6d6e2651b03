package org.strandline.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.text.Scratch;

/**
 * RocksDB, SQLite and LZ4 unpack their libraries into the temporary folder and count on a tidy exit to remove them. A loaded
 * library needs no file, so they are loaded here and removed at once.
 */
final class NativeLibraries {
    private static final Logger LOG = LoggerFactory.getLogger(NativeLibraries.class);
    private static boolean done;

    private NativeLibraries() {}

    static synchronized void load(Set<Role> roles) {
        if (done) {
            return;
        }
        done = true;
        try {
            Path folder = Files.createTempDirectory("strandline-native-");
            try {
                if (roles.contains(Role.STREAM)) {
                    org.rocksdb.NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
                }
                if (roles.contains(Role.SERVE) && System.getProperty("org.sqlite.tmpdir") == null) {
                    System.setProperty("org.sqlite.tmpdir", folder.toString());
                    DriverManager.getConnection("jdbc:sqlite::memory:").close();
                }
            } finally {
                Scratch.delete(folder);
            }
            unpackLz4();
        } catch (IOException | SQLException | ReflectiveOperationException e) {
            LOG.debug("The native libraries are left to load themselves", e);
        }
    }

    /** It takes no folder, so its file is found by name. */
    private static void unpackLz4() throws IOException, ReflectiveOperationException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        Path mapped = Path.of("/proc/self/maps");
        Class.forName("net.jpountz.lz4.LZ4Factory").getMethod("fastestInstance").invoke(null);
        if (Files.exists(mapped)) {
            for (String name : Files.readAllLines(mapped, StandardCharsets.ISO_8859_1).stream()
                    .map(line -> line.substring(line.lastIndexOf('/') + 1))
                    .filter(name -> name.matches("liblz4-java-\\d+\\.so"))
                    .distinct()
                    .toList()) {
                Files.deleteIfExists(temporary.resolve(name));
                Files.deleteIfExists(temporary.resolve(name + ".lck"));
            }
        }
    }
}
