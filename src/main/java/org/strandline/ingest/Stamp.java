package org.strandline.ingest;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Size, files and latest change of a file or product folder; {@code identity} tells a file from one renamed into its place. */
record Stamp(long bytes, long files, long modified, int identity) {
    static final Stamp GONE = new Stamp(0, 0, 0, 0);

    static Stamp of(Path path) {
        try {
            BasicFileAttributes own = Files.readAttributes(path, BasicFileAttributes.class);
            if (!own.isDirectory()) {
                return new Stamp(own.size(), 1, own.lastModifiedTime().toMillis(), Objects.hashCode(own.fileKey()));
            }
            try (Stream<Path> tree = Files.walk(path, 2, FileVisitOption.FOLLOW_LINKS)) {
                List<File> files = tree.map(Path::toFile).toList();
                return new Stamp(
                        files.stream().mapToLong(File::length).sum(),
                        files.size(),
                        files.stream().mapToLong(File::lastModified).max().orElse(0),
                        0);
            }
        } catch (IOException | UncheckedIOException e) {
            return GONE;
        }
    }
}
