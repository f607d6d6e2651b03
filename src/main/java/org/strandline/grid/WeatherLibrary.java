package org.strandline.grid;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.strandline.product.ProductFiles;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.troposphere.Atmosphere;

/** The weather files at some paths, kept open. Folders can be looked through again for new and removed files. */
@Internal
public final class WeatherLibrary implements Supplier<Atmosphere>, AutoCloseable {
    private record Stamp(Path file, long size, FileTime modified) {}

    private final List<Path> paths;
    private final Map<Stamp, List<WeatherParts>> files = new LinkedHashMap<>();
    private Map<List<WeatherParts>, Optional<WeatherFile>> sources = Map.of();
    private volatile Atmosphere atmosphere = Atmosphere.NONE;

    public WeatherLibrary(List<Path> paths) {
        this.paths = paths;
    }

    /** Opens files that must all be sound. */
    public static WeatherLibrary strict(List<Path> paths) throws IOException {
        WeatherLibrary library = new WeatherLibrary(paths);
        List<String> problems = library.refresh();
        if (!problems.isEmpty() || !paths.isEmpty() && library.files.isEmpty()) {
            library.close();
            throw new InputException(
                    problems.isEmpty() ? "there is no weather file in " + paths : String.join("\n", problems));
        }
        return library;
    }

    /** Takes up changes, and says what is wrong with each new file that was refused. */
    public synchronized List<String> refresh() throws IOException {
        Set<Stamp> present = new LinkedHashSet<>();
        for (Path path : paths) {
            for (Path file : Files.isDirectory(path)
                    ? ProductFiles.under(path, ProductFiles::looksLikeProduct)
                    : List.of(path)) {
                present.add(new Stamp(file, Files.size(file), Files.getLastModifiedTime(file)));
            }
        }
        List<String> problems = new ArrayList<>();
        if (present.equals(files.keySet())) {
            return problems;
        }
        Map<Stamp, List<WeatherParts>> previous = new HashMap<>(files);
        files.clear();
        Map<Object, List<WeatherParts>> groups = new LinkedHashMap<>();
        Map<WeatherParts, Path> homes = new HashMap<>();
        for (Stamp stamp : present) {
            List<WeatherParts> known = previous.remove(stamp);
            files.put(stamp, List.of());
            try {
                files.put(stamp, known != null ? known : WeatherParts.open(stamp.file()));
                // A download of one variable a file is one source.
                for (WeatherParts part : requireNonNull(files.get(stamp))) {
                    homes.put(part, stamp.file());
                    groups.computeIfAbsent(part.isPartial() ? part.axes() : part, same -> new ArrayList<>())
                            .add(part);
                }
            } catch (InputException e) {
                problems.add(InputException.describe(e));
            }
        }
        Map<List<WeatherParts>, Optional<WeatherFile>> next = new LinkedHashMap<>();
        for (List<WeatherParts> group : groups.values()) {
            try {
                next.put(group, sources.containsKey(group) ? sources.get(group) : Optional.of(new WeatherFile(group)));
            } catch (InputException e) {
                next.put(group, Optional.empty());
                problems.add(homes.get(group.get(0)) + ": " + e.getMessage());
            }
        }
        sources = next;
        atmosphere = Atmosphere.of(next.values().stream()
                .flatMap(Optional::stream)
                .flatMap(file -> file.snapshots().stream())
                .toList());
        previous.values().forEach(parts -> parts.forEach(WeatherParts::close));
        return problems;
    }

    /** The files in use. */
    public synchronized long size() {
        return sources.values().stream().filter(Optional::isPresent).count();
    }

    @Override
    public Atmosphere get() {
        return atmosphere;
    }

    @Override
    public synchronized void close() {
        files.values().forEach(parts -> parts.forEach(WeatherParts::close));
    }
}
