package org.strandline.product;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;

/** Finds products in folders. */
public final class ProductFiles {
    /** The largest product, zipped or not. Real ones reach about 200 MB. */
    public static final long MOST_BYTES = 2L << 30;

    private ProductFiles() {}

    /** A folder that is one product, as Sentinel-3 and Sentinel-6 deliver them. */
    public static boolean isProductFolder(Path path) {
        return Files.isDirectory(path)
                && (String.valueOf(path.getFileName()).matches("(?i).*\\.SEN[36]")
                        || Files.exists(path.resolve("enhanced_measurement.nc")));
    }

    /** Whether the name is that of a hidden file, or of one that a transfer program is still writing. */
    public static boolean isUnfinished(Path path) {
        return path.getFileName().toString().matches("(?is)\\..*|.*\\.(part|partial|filepart|tmp|crdownload)");
    }

    /** The files and product folders under a folder that pass a test, sorted by path. */
    public static List<Path> under(Path folder, Predicate<Path> wanted) throws IOException {
        List<Path> found = new ArrayList<>();
        Files.walkFileTree(folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), 32, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                boolean nested = !directory.equals(folder);
                if (nested && isUnfinished(directory)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                return nested && isProductFolder(directory) && found.add(directory)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !isUnfinished(file) && wanted.test(file)) {
                    found.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException error) throws IOException {
                if (error instanceof NoSuchFileException || error instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw error;
            }
        });
        Collections.sort(found);
        return found;
    }

    /** Whether a file's name or first bytes suggest a product. */
    public static boolean looksLikeProduct(Path file) {
        return file.getFileName().toString().matches("(?is).*\\.(nc4?|zip)") || Dataset.isNetcdf(file);
    }

    /** Copies a stream to a file; false, with the copy unfinished, if it is longer than the limit. */
    public static boolean copy(InputStream in, Path target, long limit) throws IOException {
        try (OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                total += count;
                if (total > limit) {
                    return false;
                }
                out.write(buffer, 0, count);
            }
            return true;
        }
    }
}
