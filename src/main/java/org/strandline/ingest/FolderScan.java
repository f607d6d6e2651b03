package org.strandline.ingest;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.product.ProductFiles;
import org.strandline.text.InputException;

/**
 * Finds what is new in a folder tree, at a cost that old files hardly add to. A folder is listed again only when it has changed,
 * and only its new names are looked at. Files changed in place are found by a full look, which gets a fiftieth of the time.
 */
final class FolderScan {
    private static final Logger LOG = LoggerFactory.getLogger(FolderScan.class);
    private static final int REST_AFTER_FULL_LOOK = 50;
    private static final int DEEPEST = 32;
    /** Some file systems keep times to two seconds, so a folder this fresh may change again unseen. */
    private static final long COARSEST_CLOCK_MILLIS = 2500;

    /** One folder as it was last listed. */
    private record Listing(FileTime modified, boolean settled, Set<String> names, List<Path> folders) {}

    private final Path root;
    private final Map<Path, Listing> listings = new HashMap<>();
    private final Set<Path> unreadable = ConcurrentHashMap.newKeySet();
    private long nextFullLook = System.nanoTime();

    FolderScan(Path root) {
        this.root = root;
    }

    int unreadable() {
        return unreadable.size();
    }

    /** Gives the files and product folders that may be new or changed. True if that was all of them. */
    boolean look(Consumer<Path> out) throws IOException {
        if (!Files.isDirectory(root)) {
            listings.clear();
            throw new IOException("the folder " + root + " is gone");
        }
        long start = System.nanoTime();
        boolean full = start - nextFullLook >= 0;
        Set<Path> seen = new HashSet<>();
        visit(root, 0, full, seen, new HashSet<>(), out);
        listings.keySet().retainAll(seen);
        unreadable.retainAll(seen);
        if (full) {
            long end = System.nanoTime();
            nextFullLook = end + REST_AFTER_FULL_LOOK * (end - start);
        }
        return full;
    }

    private void visit(Path folder, int depth, boolean full, Set<Path> seen, Set<Object> identities, Consumer<Path> out)
            throws IOException {
        seen.add(folder);
        Listing listing = listings.get(folder);
        try {
            BasicFileAttributes attributes = Files.readAttributes(folder, BasicFileAttributes.class);
            // A link may lead back up the tree.
            if (depth > DEEPEST || !identities.add(Objects.requireNonNullElse(attributes.fileKey(), folder))) {
                return;
            }
            if (full
                    || listing == null
                    || !listing.settled()
                    || !listing.modified().equals(attributes.lastModifiedTime())) {
                listing = list(folder, attributes.lastModifiedTime(), full ? null : listing, out);
                listings.put(folder, listing);
            }
            unreadable.remove(folder);
        } catch (IOException | DirectoryIteratorException e) {
            if (depth == 0) {
                throw new IOException("cannot read " + root + ": " + InputException.describe(e), e);
            }
            if (!(e instanceof NoSuchFileException) && unreadable.add(folder)) {
                LOG.warn("Passed over a folder that cannot be read: {}", Intake.printable(InputException.describe(e)));
            }
            return;
        }
        for (Path inner : listing.folders()) {
            visit(inner, depth + 1, full, seen, identities, out);
        }
    }

    private static Listing list(Path folder, FileTime modified, @Nullable Listing before, Consumer<Path> out)
            throws IOException {
        Listing listing = new Listing(
                modified,
                Math.abs(System.currentTimeMillis() - modified.toMillis()) > COARSEST_CLOCK_MILLIS,
                new HashSet<>(),
                new ArrayList<>());
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                if (before != null && before.names().contains(name) || ProductFiles.isUnfinished(entry)) {
                    listing.names().add(name);
                } else if (Files.isDirectory(entry) && !ProductFiles.isProductFolder(entry)) {
                    listing.folders().add(entry);
                } else {
                    listing.names().add(name);
                    if (!ProductFiles.isSideFile(entry)) {
                        out.accept(entry);
                    }
                }
            }
        }
        return listing;
    }
}
