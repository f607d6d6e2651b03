package org.strandline.gauge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.strandline.pipeline.Station;
import org.strandline.pipeline.StationsFile;
import org.strandline.product.Dataset;
import org.strandline.station.GaugeSeries;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Lazy;
import org.strandline.text.Numbers;
import org.strandline.text.TextFile;
import org.strandline.tide.HarmonicFit;
import org.strandline.tide.Harmonics;

/** Stations with their own tides: from a file of constants, or fitted to a gauge. Thread-safe. */
@Internal
public final class LocalTides {
    private record Version(Path file, long bytes, long modified) {}

    /** A list is read again at every edit, and most of its gauges have not changed. */
    private static final Supplier<Cache<Version, Harmonics>> FITS = new Lazy<>(() ->
            Caffeine.newBuilder().maximumSize(2000).executor(Runnable::run).build());

    private LocalTides() {}

    /** Reads a stations file; {@code notes} hears of warnings and assumptions. */
    public static List<Station> stations(Path file, Consumer<String> notes) {
        return StationsFile.read(file, tide -> harmonics(tide, notes), notes);
    }

    private static Harmonics harmonics(Path file, Consumer<String> notes) {
        return FITS.get()
                .get(
                        new Version(file, file.toFile().length(), file.toFile().lastModified()),
                        version ->
                                !Dataset.isNetcdf(file) && Harmonics.holdsConstants(TextFile.head(TextFile.read(file)))
                                        ? Harmonics.read(file)
                                        : fit(file, GaugeFile.read(file, GaugeFile.Hints.NONE, notes), notes)
                                                .harmonics());
    }

    /** Fits a gauge's tide, and says how far to trust it. */
    public static HarmonicFit fit(Path file, GaugeSeries series, Consumer<String> notes) {
        try {
            HarmonicFit fit = HarmonicFit.of(series.times(), series.levels());
            notes.accept(file + ": " + (fit.harmonics().lines().size() - fit.inferred()) + " constituents fitted and "
                    + fit.inferred() + " inferred from " + Numbers.fixed(fit.days(), 0) + " days, leaving "
                    + Numbers.fixed(fit.residual(), 3) + " m RMS"
                    + (fit.days() < 28
                            ? "; under a month predicts poorly, and may be worse than a global model"
                            : fit.days() < 347 ? "; a year is needed for the seasons" : ""));
            return fit;
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
