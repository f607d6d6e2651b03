package org.strandline.product;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.strandline.text.InputException;
import org.strandline.text.Internal;

/** The netCDF file of a product: the file itself, the right one of a product folder, or that one unpacked from a zip or gzip. */
@Internal
public record ProductSource(Path file, boolean temporary) implements AutoCloseable {
    private static final int MOST_ZIP_ENTRIES = 1000;
    private static final List<String> PREFERRED =
            List.of("(.*/)?enhanced_measurement\\.nc", "(.*/)?standard_measurement\\.nc", "(?!.*_RED_).*\\.nc4?");

    public static ProductSource of(Path path) {
        return of(path, "");
    }

    /** The netCDF files in a zip, each to give to {@link #of(Path, String)}; one empty name for any other file. */
    public static List<String> entries(Path path) {
        if (!Dataset.magic(path).startsWith("PK")) {
            return List.of("");
        }
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            List<String> names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("(?!(.*/)?\\._).*\\.nc4?"))
                    .limit(MOST_ZIP_ENTRIES)
                    .toList();
            return names.isEmpty() ? List.of("") : names;
        } catch (IOException e) {
            return List.of("");
        }
    }

    /** {@code entry} names the file to take from a zip, or is empty. */
    public static ProductSource of(Path path, String entry) {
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
            return Dataset.magic(path).startsWith("PK")
                    ? unzip(path, entry)
                    : Dataset.magic(path).startsWith("\u001F\u008B") ? gunzip(path) : new ProductSource(path, false);
        } catch (ZipException | EOFException e) {
            throw new IncompleteFileException("the " + (Dataset.magic(path).startsWith("PK") ? "zip" : "gzip file")
                    + " is cut off or damaged (" + InputException.describe(e) + ")");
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
    private static ProductSource unzip(Path path, String name) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_ZIP_ENTRIES) {
                throw new InputException("the zip has more than " + MOST_ZIP_ENTRIES + " entries");
            }
            ZipEntry entry = zip.getEntry(
                    !name.isEmpty()
                            ? name
                            : choose(zip.stream().map(ZipEntry::getName).toList(), "zip"));
            requireSize(entry.getSize(), "unzipped, it");
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                ProductSource source = unpack(
                        in, entry.getSize(), entry.getSize(), "its contents do not match their size or checksum");
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    source.close();
                    throw new ZipException("its contents do not match their size or checksum");
                }
                return source;
            }
        }
    }

    private static ProductSource gunzip(Path path) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(path), 1 << 16)) {
            return unpack(
                    in,
                    0,
                    ProductFiles.MOST_BYTES,
                    "unpacked, it is larger than the limit of " + (ProductFiles.MOST_BYTES >> 20) + " MB");
        }
    }

    private static ProductSource unpack(InputStream in, long expected, long limit, String tooLong) throws IOException {
        File folder = new File(System.getProperty("java.io.tmpdir"));
        String noRoom = "it cannot be unpacked in the temporary folder " + folder
                + " (%s); make room, or set another with JAVA_OPTS=-Djava.io.tmpdir=DIR";
        if (expected > folder.getUsableSpace()) {
            throw new InputException(noRoom.replace("%s", "it needs " + (expected >> 20) + " MB"));
        }
        ProductSource source = new ProductSource(Files.createTempFile("strandline-", ".nc"), true);
        try {
            if (!ProductFiles.copy(in, source.file, limit)) {
                throw new ZipException(tooLong);
            }
            return source;
        } catch (IOException e) {
            source.close();
            if (e instanceof ZipException || e instanceof EOFException) {
                throw e;
            }
            throw new InputException(noRoom.replace("%s", InputException.describe(e)), e);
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
