package org.strandline.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Files shipped inside the jar. */
public final class Resources {
    /** The program's version. */
    public static final String VERSION = text("strandline-version.txt").strip();

    private Resources() {}

    public static InputStream open(String path) {
        return requireNonNull(Resources.class.getResourceAsStream("/" + path), path);
    }

    public static String text(String path) {
        try (InputStream in = open(path)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every YAML file of a shipped folder, by its name without the ending, in alphabetical order. */
    public static synchronized Map<String, Node> yamlFolder(String folder) {
        try {
            URI uri = requireNonNull(Resources.class.getResource("/" + folder), folder)
                    .toURI();
            if (!"jar".equals(uri.getScheme())) {
                return yamlFolder(Path.of(uri));
            }
            try (java.nio.file.FileSystem jar = FileSystems.newFileSystem(uri, Map.of())) {
                return yamlFolder(jar.getPath(folder));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot list " + folder, e);
        }
    }

    private static Map<String, Node> yamlFolder(Path folder) throws IOException {
        Map<String, Node> files = new TreeMap<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "*.yaml")) {
            for (Path file : listing) {
                String name = file.getFileName().toString();
                files.put(name.replace(".yaml", ""), Node.yaml(name, Files.readString(file)));
            }
        }
        return files;
    }
}
