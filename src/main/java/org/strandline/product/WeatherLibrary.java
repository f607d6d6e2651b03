package org.strandline.product;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.strandline.troposphere.Atmosphere;

/**
 * The weather files at some paths.
 *
 * @deprecated a forward to {@link org.strandline.grid.WeatherLibrary}
 */
@Deprecated
public final class WeatherLibrary implements Supplier<Atmosphere>, AutoCloseable {
    private final org.strandline.grid.WeatherLibrary library;

    public WeatherLibrary(List<Path> paths) {
        this(new org.strandline.grid.WeatherLibrary(paths));
    }

    private WeatherLibrary(org.strandline.grid.WeatherLibrary library) {
        this.library = library;
    }

    public static WeatherLibrary strict(List<Path> paths) throws IOException {
        return new WeatherLibrary(org.strandline.grid.WeatherLibrary.strict(paths));
    }

    public List<String> refresh() throws IOException {
        return library.refresh();
    }

    public long size() {
        return library.size();
    }

    @Override
    public Atmosphere get() {
        return library.get();
    }

    @Override
    public void close() {
        library.close();
    }
}
