package org.strandline.mission;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Node;
import org.strandline.text.Resources;
import org.strandline.text.SettingsException;

/** The shipped missions and layouts, and those of the user's folder, which add to them or replace them by file name. */
@Internal
public final class Definitions<V> implements Supplier<V> {
    private static volatile Optional<Path> userFolder = Optional.empty();

    private record Read<V>(Optional<Path> folder, V value) {}

    private final String kind;
    private final Function<Map<String, Node>, V> reader;
    private volatile @Nullable Read<V> known;

    /** {@code kind} is the subfolder; {@code reader} takes its files by name. */
    public Definitions(String kind, Function<Map<String, Node>, V> reader) {
        this.kind = kind;
        this.reader = reader;
    }

    /** Chooses the user's folder for the whole process; null for none. */
    public static void use(@Nullable Path folder) {
        if (folder != null
                && !Files.isDirectory(folder.resolve("missions"))
                && !Files.isDirectory(folder.resolve("layouts"))) {
            throw new SettingsException(folder + " has neither a folder 'missions' nor a folder 'layouts'");
        }
        userFolder = Optional.ofNullable(folder);
    }

    @Override
    public V get() {
        Read<V> read = known;
        return read != null && read.folder() == userFolder ? read.value() : read();
    }

    private synchronized V read() {
        Optional<Path> folder = userFolder;
        Read<V> read = known;
        if (read == null || read.folder() != folder) {
            Map<String, Node> files = new TreeMap<>(Resources.yamlFolder("topology/" + kind));
            folder.map(path -> path.resolve(kind)).filter(Files::isDirectory).ifPresent(path -> addFiles(path, files));
            read = new Read<>(folder, SettingsException.guard(() -> reader.apply(files)));
            known = read;
        }
        return read.value();
    }

    private static void addFiles(Path folder, Map<String, Node> files) {
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.]*.{yaml,yml}")) {
            listing.forEach(
                    file -> files.put(file.getFileName().toString().replaceFirst("\\.ya?ml$", ""), Node.yaml(file)));
        } catch (IOException e) {
            throw new SettingsException(InputException.describe(e));
        }
    }
}
