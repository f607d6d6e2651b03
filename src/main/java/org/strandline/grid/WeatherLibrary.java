package org.strandline.grid;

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
    private final Map<Stamp, Optional<WeatherFile>> files = new LinkedHashMap<>();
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
        Map<Stamp, Optional<WeatherFile>> previous = new HashMap<>(files);
        files.clear();
        for (Stamp stamp : present) {
            Optional<WeatherFile> known = previous.remove(stamp);
            try {
                files.put(stamp, known != null ? known : Optional.of(WeatherFile.open(stamp.file())));
            } catch (InputException e) {
                files.put(stamp, Optional.empty());
                problems.add(InputException.describe(e));
            }
        }
        atmosphere = Atmosphere.of(files.values().stream()
                .flatMap(Optional::stream)
                .flatMap(file -> file.snapshots().stream())
                .toList());
        previous.values().forEach(file -> file.ifPresent(WeatherFile::close));
        return problems;
    }

    /** The files in use. */
    public synchronized long size() {
        return files.values().stream().filter(Optional::isPresent).count();
    }

    @Override
    public Atmosphere get() {
        return atmosphere;
    }

    @Override
    public synchronized void close() {
        files.values().forEach(file -> file.ifPresent(WeatherFile::close));
    }
}
