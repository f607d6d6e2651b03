package org.strandline.grid;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.strandline.math.Geo;
import org.strandline.math.Stats;
import org.strandline.product.Dataset;
import org.strandline.sealevel.Lookup;
import org.strandline.text.InputException;

/** A grid of the mean sea surface, as DTU and CNES distribute theirs, brought to WGS84. Thread-safe. */
final class MeanSurface implements Lookup {
    private static final Pattern WGS84 = Pattern.compile("(?i)wgs.?84|grs.?80|6378137\\b");
    private static final Pattern TOPEX =
            Pattern.compile("(?i)topex[^\\n]{0,20}ellips|ellips[^\\n]{0,40}(topex|t/p)|t/p ellips|6378136\\.3");
    /** These series are published on the TOPEX ellipsoid unless they say otherwise. */
    private static final Pattern TOPEX_SERIES = Pattern.compile("(?i)dtu.?\\d\\d|dnsc|cnes.?cls|sdust");

    private final Raster raster;
    private final double metres;
    private final boolean topex;

    /** {@code ellipsoid} is the user's word for it, or empty. */
    MeanSurface(Dataset dataset, String name, String ellipsoid, Consumer<String> notes) {
        Dataset.Field field = dataset.find("mss", "mean_sea_surface", "mssh", "Grid_0001", "z")
                .or(() -> Optional.of(dataset.fields().stream()
                                .filter(one -> one.shape().length >= 2)
                                .toList())
                        .filter(grids -> grids.size() == 1)
                        .map(grids -> grids.get(0)))
                .orElseThrow(
                        () -> new InputException("it has no mean sea surface (a variable mss, mean_sea_surface or z)"));
        raster = new Raster(dataset, List.of(field));
        metres = field.metres();
        String said = name + "\n" + dataset.description() + "\n" + field.attribute("long_name") + "\n"
                + field.attribute("comment") + "\nellipsoid=" + field.attribute("ellipsoid");
        boolean onWgs84 = WGS84.matcher(said).find();
        boolean onTopex = TOPEX.matcher(said).find()
                || !onWgs84 && TOPEX_SERIES.matcher(said).find();
        if (ellipsoid.isEmpty() && onWgs84 == onTopex) {
            throw new InputException(
                    "it does not say plainly which ellipsoid it is above, and they are 0.7 m apart; give --mss-ellipsoid topex or wgs84");
        }
        topex = ellipsoid.isEmpty() ? onTopex : "topex".equalsIgnoreCase(ellipsoid);
        notes.accept(
                name + ": taken as heights above " + (topex ? "the TOPEX ellipsoid, and converted to WGS84" : "WGS84"));
    }

    /** Bilinear, from the corners that have a value if they hold half the weight. */
    @Override
    public double at(long time, double latitude, double longitude) {
        double row = raster.row(latitude);
        double column = raster.column(longitude);
        if (!raster.covers(row, column)) {
            return NaN;
        }
        double sum = 0;
        double total = 0;
        for (int i = (int) Math.floor(row); i <= Math.floor(row) + 1; i++) {
            for (int j = (int) Math.floor(column); j <= Math.floor(column) + 1; j++) {
                double value = raster.at(0, i, j);
                double weight = Double.isNaN(value) ? 0 : (1 - Math.abs(row - i)) * (1 - Math.abs(column - j));
                sum += weight * Stats.orElse(value, 0);
                total += weight;
            }
        }
        return total < 0.5 ? NaN : metres * sum / total + (topex ? Geo.topexToWgs84(latitude) : 0);
    }
}
