package org.strandline.product;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.strandline.text.InputException;

/** The netCDF file of a product: the file itself, the right one of a product folder, or that one taken out of a zip. */
record ProductSource(Path file, boolean temporary) implements AutoCloseable {
    private static final int MOST_ZIP_ENTRIES = 1000;
    private static final List<String> PREFERRED =
            List.of("(.*/)?enhanced_measurement\\.nc", "(.*/)?standard_measurement\\.nc", "(?!.*_RED_).*\\.nc4?");

    static ProductSource of(Path path) {
        try {
            if (Files.isDirectory(path)) {
                try (Stream<Path> files = Files.list(path)) {
                    return of(path.resolve(choose(
                            files.filter(Files::isRegularFile)
                                    .map(file -> file.getFileName().toString())
                                    .toList(),
                            "folder")));
                }
            }
            if (!Files.exists(path)) {
                throw new InputException("no such file or folder");
            }
            requireSize(Files.size(path), "it");
            return Dataset.magic(path).startsWith("PK") ? unzip(path) : new ProductSource(path, false);
        } catch (ZipException | EOFException e) {
            throw new IncompleteFileException("the zip is cut off or damaged (" + InputException.describe(e) + ")");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireSize(long bytes, String what) {
        if (bytes > ProductFiles.MOST_BYTES) {
            throw new InputException(what + " is larger than the limit of " + (ProductFiles.MOST_BYTES >> 20) + " MB");
        }
    }

    private static String choose(List<String> names, String container) {
        for (String pattern : PREFERRED) {
            List<String> found = names.stream()
                    .filter(name -> name.matches(pattern) && !name.matches("(.*/)?\\._.*"))
                    .toList();
            if (found.size() == 1) {
                return found.get(0);
            }
            if (found.size() > 1) {
                throw new InputException(
                        "the " + container + " holds " + found.size() + " products; give them one by one");
            }
        }
        throw new NotAProductException("the " + container + " holds no netCDF file");
    }

    /** An entry's name is never used as a path, and the size that it declares is not trusted. */
    private static ProductSource unzip(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_ZIP_ENTRIES) {
                throw new InputException("the zip has more than " + MOST_ZIP_ENTRIES + " entries");
            }
            ZipEntry entry =
                    zip.getEntry(choose(zip.stream().map(ZipEntry::getName).toList(), "zip"));
            requireSize(entry.getSize(), "unzipped, it");
            ProductSource source = new ProductSource(Files.createTempFile("strandline-", ".nc"), true);
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                if (!ProductFiles.copy(in, source.file, entry.getSize())
                        || in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("its contents do not match their size or checksum");
                }
                return source;
            } catch (IOException e) {
                source.close();
                throw e;
            }
        }
    }

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
