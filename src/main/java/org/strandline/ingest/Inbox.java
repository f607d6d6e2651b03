package org.strandline.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.strandline.health.Health;
import org.strandline.product.IncompleteFileException;
import org.strandline.product.ProductFiles;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.text.InputException;
import org.strandline.text.Scratch;
import org.strandline.text.SettingsException;

/**
 * Watches a folder by polling, which also works on network mounts. A file leaves it only once Kafka has all of it, or
 * with the reason why it was refused. A kill in between repeats the file, and the stream drops the repeat.
 */
public final class Inbox {
    /** Size, files and latest change of a file or product folder. */
    private record Stamp(long bytes, long files, long modified) {}

    private record Sighting(Stamp stamp, Instant since, Instant nextTry) {}

    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Settings settings;
    private final Intake intake;
    private final InstantSource clock;
    private final Path folder;
    private final Path done;
    private final Path rejected;
    private final Map<Path, Sighting> sightings = new ConcurrentHashMap<>();
    private final Map<Path, Stamp> stuck = new HashMap<>();

    public Inbox(Settings settings, Intake intake, InstantSource clock, Health health) throws IOException {
        this.settings = settings;
        this.intake = intake;
        this.clock = clock;
        folder = Files.createDirectories(settings.inbox());
        if (settings.dataDir().startsWith(folder)) {
            throw new SettingsException(
                    "the data folder " + settings.dataDir() + " must not lie inside the inbox " + folder);
        }
        if (!Files.isWritable(folder)) {
            throw new SettingsException("the inbox " + folder + " must be writable, since files are moved out of it");
        }
        done = Files.createDirectories(settings.dataDir().resolve("done"));
        rejected = Files.createDirectories(settings.dataDir().resolve("rejected"));
        health.gauge("inbox.files", "Files waiting in the inbox", sightings::size);
    }

    /** Looks through the inbox once, and takes what is ready in the order of the paths. */
    public void poll() throws IOException {
        List<Path> present = ProductFiles.under(folder, file -> true);
        sightings.keySet().retainAll(Set.copyOf(present));
        stuck.keySet().retainAll(sightings.keySet());
        Instant now = clock.instant();
        for (Path path : present) {
            Stamp stamp = stamp(path);
            sightings.compute(
                    path,
                    (same, old) -> old != null && old.stamp().equals(stamp)
                            ? old
                            : new Sighting(stamp, now, settled(stamp, now)));
        }
        for (Path path : present) {
            Sighting sighting = requireNonNull(sightings.get(path));
            if (Thread.currentThread().isInterrupted() || intake.hold().isPresent()) {
                return;
            }
            // Earlier files may have taken a while, so look again.
            if (!now.isBefore(sighting.nextTry())
                    && !sighting.stamp().equals(stuck.get(path))
                    && stamp(path).equals(sighting.stamp())) {
                sightings.put(path, new Sighting(sighting.stamp(), sighting.since(), now.plus(RETRY)));
                take(path, sighting.stamp(), Duration.between(sighting.since(), now));
            }
        }
        if (!stuck.isEmpty()) {
            throw new IOException("cannot move " + stuck.keySet().iterator().next() + " out of the inbox");
        }
    }

    /** A file that was last written long ago, as at a start or after a rename, need only look the same once more. */
private Instant settled(Stamp stamp, Instant now) {
Duration left = settings.get(Keys.SETTLE).minusMillis(Math.max(0, now.toEpochMilli() - stamp.modified()));
return now.plus(left.isNegative() || left.isZero() ? Duration.ofMillis(1) : left); }

private void take(Path path, Stamp stamp, Duration unchanged) throws IOException {
        String name = folder.relativize(path).toString();
        boolean patient = unchanged.compareTo(settings.get(Keys.INCOMPLETE)) < 0;
        // The files of a product folder come one by one, and the one with the waveforms may be last.
        if (patient && Files.isDirectory(path) && !Files.exists(path.resolve("enhanced_measurement.nc"))) {
            return;
        }
        try {
            if (intake.take(path, name, unchanged.compareTo(settings.get(Keys.LEVEL2_WAIT)) < 0)
                            .isPresent()
                    && stamp(path).equals(stamp)) {
                setAside(path, stamp, done, "");
            }
        } catch (InputException e) {
            boolean mayGrow = e instanceof IncompleteFileException || stamp.bytes() < 8;
            if (!(mayGrow && patient) && stamp(path).equals(stamp)) {
                intake.refuse(name, InputException.describe(e));
                setAside(path, stamp, rejected, name + ": " + InputException.describe(e) + "\n");
            }
        }
    }

    private static Stamp stamp(Path path) throws IOException {
        try (Stream<Path> tree = Files.walk(path, 2)) {
            List<File> files = tree.map(Path::toFile).toList();
            return new Stamp(
                    files.stream().mapToLong(File::length).sum(),
                    files.size(),
                    files.stream().mapToLong(File::lastModified).max().orElse(0));
        } catch (NoSuchFileException | AccessDeniedException | UncheckedIOException e) {
            return new Stamp(0, 0, 0);
        }
    }

    private void setAside(Path path, Stamp stamp, Path place, String reason) {
        String name = path.getFileName().toString();
        name = name.getBytes(UTF_8).length > 230 ? name.substring(name.length() - 70) : name;
        Path target = place.resolve(name);
        for (int copy = 2; Files.exists(target, LinkOption.NOFOLLOW_LINKS); copy++) {
            target = place.resolve(copy + "-" + name);
        }
        try {
            if (!reason.isEmpty()) {
                Files.writeString(place.resolve(target.getFileName() + ".reason.txt"), reason);
            }
            move(path, target);
            // Retention counts from now, not from when the file was made.
            if (!Files.isSymbolicLink(target)) {
                target.toFile().setLastModified(clock.millis());
            }
        } catch (IOException e) {
            // It is not taken again, and the files behind it go on.
            stuck.put(path, stamp);
        }
    }

    private static void move(Path from, Path to) throws IOException {
        try {
            Files.move(from, to);
        } catch (DirectoryNotEmptyException acrossFileSystems) {
            try (Stream<Path> tree = Files.walk(from)) {
                for (Path entry : tree.toList()) {
                    Files.copy(entry, to.resolve(from.relativize(entry)), LinkOption.NOFOLLOW_LINKS);
                }
            }
            Scratch.delete(from);
        }
    }

    /** Deletes the ingested files that are past their retention. */
    public void prune() throws IOException {
        Instant oldest = clock.instant().minus(settings.get(Keys.KEEP_FILES));
        for (Path place : List.of(done, intake.level2Folder())) {
            try (Stream<Path> files = Files.list(place)) {
                for (Path file : files.toList()) {
                    if (Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS)
                            .toInstant()
                            .isBefore(oldest)) {
                        Scratch.delete(file);
                    }
                }
            }
        }
    }
}
