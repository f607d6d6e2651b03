package org.strandline.product;

import java.nio.file.Path;
import java.util.List;
import org.strandline.troposphere.Snapshot;

/**
 * A pressure-level file or a map of precipitable water.
 *
 * @deprecated a forward to {@link org.strandline.grid.WeatherFile}
 */
@Deprecated
public final class WeatherFile implements AutoCloseable {
    private final org.strandline.grid.WeatherFile file;

    private WeatherFile(Path path) {
        file = org.strandline.grid.WeatherFile.open(path);
    }

    public static WeatherFile open(Path file) {
        return new WeatherFile(file);
    }

    public List<Snapshot> snapshots() {
        return file.snapshots();
    }

    @Override
    public void close() {
        file.close();
    }
}
