package org.strandline.grid;

import static java.lang.Double.NaN;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.strandline.product.Dataset;
import org.strandline.text.InputException;

/** Fields on one even latitude-longitude grid, read in tiles as a track needs them. Thread-safe. */
final class Raster {
    private static final int TILE = 64;

    private final List<Dataset.Field> fields;
    private final Axis north;
    private final Axis east;
    private final boolean latitudeFirst;
    private final boolean global;
    private final Cache<Integer, float[][]> tiles =
            Caffeine.newBuilder().maximumSize(16).executor(Runnable::run).build();

    private volatile Map.@Nullable Entry<Integer, float[][]> recent;

    private record Axis(double first, double step, int length, String dimension) {
        static Axis of(Dataset dataset, String what, String... names) {
            Dataset.Field field = dataset.find(names)
                    .filter(found -> found.shape().length == 1 && found.size() > 1)
                    .orElseThrow(() -> new InputException(
                            "it has no " + what + " axis (a variable " + String.join(", ", names) + ")"));
            double[] values = field.all();
            double step = (values[values.length - 1] - values[0]) / (values.length - 1);
            if (step == 0
                    || !IntStream.range(0, values.length)
                            .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < 0.1 * Math.abs(step))) {
                throw new InputException("its " + what + "s are not evenly spaced");
            }
            return new Axis(values[0], step, values.length, field.dimensions().get(0));
        }
    }

    Raster(Dataset dataset, List<Dataset.Field> fields) {
        this.fields = fields;
        north = Axis.of(dataset, "latitude", "lat", "latitude", "LAT", "Latitude", "NbLatitudes", "y");
        east = Axis.of(dataset, "longitude", "lon", "longitude", "LON", "Longitude", "NbLongitudes", "x");
        List<String> dimensions = fields.get(0).dimensions();
        latitudeFirst = dimensions.indexOf(north.dimension()) < dimensions.indexOf(east.dimension());
        for (Dataset.Field field : fields) {
            if (field.size() != (long) north.length() * east.length()
                    || !field.dimensions().containsAll(List.of(north.dimension(), east.dimension()))) {
                throw new InputException(field.name() + " is not one value for each latitude and longitude");
            }
            field.chunkRows();
        }
        global = Math.abs(Math.abs(east.step()) * east.length() - 360) < Math.abs(east.step()) / 2;
    }

    double row(double latitude) {
        return (latitude - north.first()) / north.step();
    }

    /** From half a cell before the first column on, whichever way longitudes are counted. */
    double column(double longitude) {
        double around = 360 / Math.abs(east.step());
        double column = (longitude - east.first()) / east.step();
        return column - around * Math.floor((column + 0.5) / around);
    }

    /** Degrees between rows. */
    double spacing() {
        return Math.abs(north.step());
    }

    boolean covers(double row, double column) {
        return row >= -0.5 && row <= north.length() - 0.5 && (global || column <= east.length() - 0.5);
    }

    /** A field at a node; NaN outside the grid. */
    double at(int field, int row, int anyColumn) {
        int column = global ? Math.floorMod(anyColumn, east.length()) : anyColumn;
        if (row < 0 || row >= north.length() || column < 0 || column >= east.length()) {
            return NaN;
        }
        int rows = Math.min(TILE, north.length() - row / TILE * TILE);
        int width = Math.min(TILE, east.length() - column / TILE * TILE);
        int key = row / TILE << 16 | column / TILE;
        Map.Entry<Integer, float[][]> known = recent;
        if (known == null || known.getKey() != key) {
            known = Map.entry(key, tiles.get(key, same -> read(row / TILE * TILE, column / TILE * TILE, rows, width)));
            recent = known;
        }
        float[][] tile = known.getValue();
        return tile[field][latitudeFirst ? row % TILE * width + column % TILE : column % TILE * rows + row % TILE];
    }

    private synchronized float[][] read(int row, int column, int rows, int width) {
        float[][] tile = new float[fields.size()][rows * width];
        for (int f = 0; f < tile.length; f++) {
            List<String> dimensions = fields.get(f).dimensions();
            double[] values = fields.get(f)
                    .read(
                            dimensions.stream()
                                    .mapToInt(name -> name.equals(north.dimension())
                                            ? row
                                            : name.equals(east.dimension()) ? column : 0)
                                    .toArray(),
                            dimensions.stream()
                                    .mapToInt(name -> name.equals(north.dimension())
                                            ? rows
                                            : name.equals(east.dimension()) ? width : 1)
                                    .toArray());
            for (int i = 0; i < values.length; i++) {
                tile[f][i] = (float) values[i];
            }
        }
        return tile;
    }
}
