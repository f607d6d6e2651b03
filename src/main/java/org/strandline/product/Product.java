package org.strandline.product;

import static java.lang.Double.NaN;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strandline.math.Geo;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.text.InputException;
import org.strandline.waveform.Agency;
import org.strandline.waveform.Corrections;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Waveform;

/** An agency's product file, read a page at a time, so that memory does not grow with it. Not thread-safe. */
public final class Product implements AutoCloseable {
    /** A whole pass of the fastest altimeter has about 120,000. */
    public static final int MOST_RECORDS = 1_000_000;

    private static final int PAGE_RECORDS = 2048;
    private static final int LARGEST_PAGE_VALUES = 2 << 20;

    private final ProductSource source;
    private final Dataset dataset;
    private final Layout layout;
    private final ProductHeader header;
    private final Columns columns;
    private final Instrument instrument;
    private final boolean addDoppler;

    private Product(ProductSource source, Dataset dataset) {
        this.source = source;
        this.dataset = dataset;
        layout = Layouts.of(dataset);
        columns = new Columns(dataset, layout);
        header = ProductHeader.of(dataset, layout);
        List<String> needed = hasWaveforms()
                ? List.of("latitude", "longitude", "altitude", "tracker_range")
                : List.of("latitude", "longitude", "altitude", "agency_range");
        List<String> lacking = needed.stream()
                .filter(quantity -> !columns.has(quantity))
                .map(quantity -> ("agency_range".equals(quantity) ? layout.variable("waveform") + " or " : "")
                        + layout.variable(quantity))
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(
                    "it lacks the variable" + (lacking.size() > 1 ? "s " : " ") + String.join(", ", lacking));
        }
        needed.forEach(quantity -> check(quantity, columns.field(quantity).orElseThrow()));
        instrument = columns.field("waveform")
                .map(this::instrumentOf)
                .orElse(header.mission().instruments().get(0));
        addDoppler = columns.field("tracker_range")
                .filter(field ->
                        !field.attribute("comment").toLowerCase(Locale.ROOT).contains("doppler"))
                .isPresent();
    }

    /** Opens a netCDF file, a product folder or a zip of one. Errors do not name it; the caller does. */
    public static Product open(Path path) {
        ProductSource source = ProductSource.of(path);
        Dataset dataset = null;
        try {
            dataset = Dataset.open(source.file());
            return new Product(source, dataset);
        } catch (RuntimeException e) {
            if (dataset != null) {
                dataset.close();
            }
            source.close();
            throw e;
        }
    }

    private void check(String quantity, Dataset.Field field) {
        if (!Arrays.equals(field.shape(), columns.time().shape())) {
            throw new InputException(field.name() + " has the shape " + Arrays.toString(field.shape())
                    + ", not that of " + layout.time());
        }
        if (field.isSinglePrecision() && ("altitude".equals(quantity) || quantity.endsWith("range"))) {
            throw new InputException(field.name()
                    + " was saved as 32-bit floats, which round it by several centimetres; save it as 64-bit");
        }
    }

    private Instrument instrumentOf(Dataset.Field waveforms) {
        int[] shape = waveforms.shape();
        if (shape.length == 0
                || !Arrays.equals(
                        Arrays.copyOf(shape, shape.length - 1), columns.time().shape())) {
            throw new InputException(waveforms.name() + " has the shape " + Arrays.toString(shape)
                    + ", not one row of gates for each time");
        }
        List<Instrument> modes = header.mission().instruments();
        return modes.stream()
                .filter(mode -> mode.gates() == shape[shape.length - 1])
                .findFirst()
                .orElseThrow(() -> new InputException("its waveforms have " + shape[shape.length - 1]
                        + " gates; those of " + header.mission().id() + " have "
                        + modes.stream().map(Instrument::gates).distinct().toList()));
    }

    /** The netCDF file, for as long as the product is open. */
    public Path file() {
        return source.file();
    }

    public String layoutName() {
        return layout.name();
    }

    public Instrument instrument() {
        return instrument;
    }

    public boolean hasWaveforms() {
        return columns.has("waveform");
    }

    /** Whether its corrections are in a Level 2 file of the same pass. */
    public boolean needsLevel2() {
        return layout.flag("needs_level2");
    }

    /** Whether it can be the Level 2 file that another needs. */
    public boolean givesLevel2() {
        return !needsLevel2()
                && Layouts.all().stream()
                        .anyMatch(other -> other.flag("needs_level2") && other.serves(header.mission()));
    }

    /** Whether its records carry their own cycle and pass numbers. */
    public boolean hasManyPasses() {
        return columns.has("cycle") || columns.has("pass");
    }

    public boolean topexEllipsoid() {
        return header.topex();
    }

    /** The records, padding included. */
    public long slots() {
        return columns.time().size();
    }

    public Origin origin() {
        return origin(header.cycle(), header.pass());
    }

    private Origin origin(int cycle, int pass) {
        return new Origin(
                header.mission().id(),
                cycle,
                pass,
                header.timeliness(),
                hasWaveforms(),
                layout.rate(),
                header.baseline(),
                header.simulated());
    }

    /** Gives every record in the file's order. */
    public void read(Consumer<Waveform> out) {
        read(null, out);
    }

    /** The same, with the corrections of a Level 2 file. */
    public void read(@Nullable Product level2, Consumer<Waveform> out) {
        int rows = columns.time().shape()[0];
        int perRow = rows == 0 ? 1 : (int) Math.max(1, slots() / rows);
        // A page shorter than a compressed chunk would inflate that chunk again and again.
        int chunk = Math.min(
                columns.field("waveform").map(Dataset.Field::chunkRows).orElse(1),
                LARGEST_PAGE_VALUES / instrument.gates() / perRow);
        int page = Math.max(Math.max(1, PAGE_RECORDS / perRow), chunk);
        for (int first = 0; first < rows; first += page) {
            long[] times = columns.seek(first, Math.min(page, rows - first));
            if (times.length > 0) {
                if (level2 != null) {
                    level2.columns.seek(times);
                }
                int start = first;
                double[] powers = columns.field("waveform")
                        .map(field -> layout.flag("full_range") ? field.withoutFill() : field)
                        .map(field -> field.rows(start, Math.min(page, rows - start)))
                        .orElse(new double[0]);
                new Page(times, powers, level2 == null ? this : level2).read(out);
            }
        }
    }

    @Override
    public void close() {
        dataset.close();
        source.close();
    }

    /** Turns the columns of one page into records. */
    private final class Page {
        private final long[] times;
        private final double[] powers;
        private final Product geophysics;
        private final double[] latitude = columns.read("latitude");
        private final double[] longitude = columns.read("longitude");
        private final double[] altitude = columns.read("altitude");
        private final double[] tracker = columns.read("tracker_range");
        private final double[] doppler = columns.read("doppler");
        private final double[] decibels = columns.read("scale_db");
        private final double[] scale = columns.read("scale");
        private final double[] exponent = columns.read("scale_exponent");
        private final boolean[] lowResolution = columns.when("low_resolution");
        private final boolean[] degraded = columns.when("degraded");
        private final double[] range = columns.read("agency_range");
        private final boolean[] unused = columns.when("agency_unused");
        private final double[] swh = columns.read("agency_swh");
        private final double[] sigma0 = columns.read("agency_sigma0");
        private final double[] cycle = columns.read("cycle");
        private final double[] pass = columns.read("pass");

        Page(long[] times, double[] powers, Product geophysics) {
            this.times = times;
            this.powers = powers;
            this.geophysics = geophysics;
        }

        void read(Consumer<Waveform> out) {
            double[][] terms =
                    Corrections.NAMES.stream().map(geophysics.columns::read).toArray(double[][]::new);
            double[] coast = geophysics.columns.read("coast_m");
            double[] codes = geophysics.columns.read("surface");

            Origin usual = origin();
            for (int n = 0; n < times.length; n++) {
                int i = n;
                double shift = header.topex() ? Geo.topexToWgs84(Stats.orElse(latitude[i], 0)) : 0;
                Origin origin = Double.isNaN(cycle[i]) && Double.isNaN(pass[i])
                        ? usual
                        : origin((int) Stats.orElse(cycle[i], header.cycle()), (int)
                                Stats.orElse(pass[i], header.pass()));
                out.accept(new Waveform(
                        origin,
                        mode(i),
                        times[i],
                        latitude[i],
                        longitude[i],
                        altitude[i] + shift,
                        tracker[i] + (addDoppler ? Stats.orElse(doppler[i], 0) : 0),
                        power(i),
                        gain(i),
                        (float) (coast[i] / 1000),
                        surface(codes[i], coast[i]),
                        new Agency(range[i], (float) swh[i], (float) sigma0[i], unused[i]),
                        Corrections.of(term -> terms[term][i] + (Corrections.isSurface(term) ? shift : 0))));
            }
        }

        private Instrument mode(int i) {
            return lowResolution[i] ? header.mission().instrument(EchoMode.LRM).orElse(instrument) : instrument;
        }

        private float[] power(int i) {
            float[] power = new float[powers.length == 0 ? 0 : instrument.gates()];
            int start = columns.slot(i) * power.length;
            for (int k = 0; k < power.length; k++) {
                power[k] = degraded[i] ? Float.NaN : (float) powers[start + k];
            }
            return power;
        }

        private double gain(int i) {
            if (Double.isNaN(decibels[i]) && Double.isNaN(scale[i])) {
                return NaN;
            }
            return Math.pow(10, Stats.orElse(decibels[i], 0) / 10)
                    * Stats.orElse(scale[i], 1)
                    * Math.pow(2, Stats.orElse(exponent[i], 0));
        }

        private Surface surface(double code, double coastMetres) {
            List<Surface> meanings = geophysics.layout.surfaces();
            Surface surface = code >= 0 && code < meanings.size() ? meanings.get((int) code) : Surface.UNKNOWN;
            // Surface masks are coarse, most of all a flat layout's one flag a second; the signed distance knows
            // better.
            double inland = geophysics.layout.shoreDoubt();
            return surface == Surface.OCEAN && coastMetres < -inland ? Surface.LAND : surface;
        }
    }
}
