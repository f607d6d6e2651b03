package org.strandline.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.strandline.product.Dataset;
import org.strandline.sealevel.Lookup;
import org.strandline.sealevel.Source;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.SettingsException;

/** The user's mean sea surface and tide model, open for as long as they are needed. */
@Internal
public final class Grids implements AutoCloseable {
    private final Map<Source, Lookup> lookups = new EnumMap<>(Source.class);
    private final List<Dataset> datasets = new ArrayList<>();

    private Grids() {}

    /** Either may be null. A faulty one is a wrong setting. */
    public static Grids open(@Nullable Path mss, String ellipsoid, @Nullable Path tideModel, Consumer<String> notes) {
        if (!ellipsoid.matches("(?i)|topex|wgs84")) {
            throw Labels.unknown("ellipsoid", ellipsoid, List.of("topex", "wgs84"));
        }
        Grids grids = new Grids();
        try {
            if (mss != null) {
                grids.lookups.put(
                        Source.GRID,
                        grids.read(
                                mss,
                                dataset ->
                                        new MeanSurface(dataset, String.valueOf(mss.getFileName()), ellipsoid, notes)));
            }
            if (tideModel != null) {
                grids.lookups.put(Source.TIDE_MODEL, new TideModel(tideModel, grids, notes));
            }
            return grids;
        } catch (InputException e) {
            grids.close();
            throw new SettingsException(InputException.describe(e));
        }
    }

    <V> V read(Path file, Function<Dataset, V> reader) {
        try {
            Dataset dataset = Dataset.open(file);
            datasets.add(dataset);
            return reader.apply(dataset);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    public Map<Source, Lookup> lookups() {
        return lookups;
    }

    @Override
    public void close() {
        datasets.forEach(Dataset::close);
    }
}
