package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strandline.grid.WeatherLibrary;
import org.strandline.math.Geo;
import org.strandline.text.CsvRow;
import org.strandline.text.InputException;
import org.strandline.text.SettingsException;
import org.strandline.text.Table;
import org.strandline.text.Times;
import org.strandline.troposphere.Atmosphere;
import org.strandline.troposphere.Delay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "troposphere",
        description =
                "Zenith delays at points, from weather files; their change between two times; corrected displacements.")
final class TroposphereCommand extends Subcommand {
    private static final String LATITUDE = "latitude|lat";
    private static final String LONGITUDE = "longitude|lon";
    private static final String HEIGHT = "height_m|height";

    @Option(
            names = "--weather",
            required = true,
            paramLabel = "FILE|DIR",
            description = "Pressure-level files, or water-vapour maps, which then give the wet delay. Repeatable.")
    private List<Path> weather = new ArrayList<>();

    @Option(
            names = "--points",
            required = true,
            paramLabel = "FILE",
            description =
                    "A table of time, latitude, longitude and height_m above sea level; optionally reference_time, los_m and incidence_deg.")
    private Path points = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--reference-time",
            paramLabel = "TIME",
            description = "Adds difference_m: the delay at each point's time minus that at this one.")
    private @Nullable String referenceTime;

    @Option(
            names = "--incidence",
            paramLabel = "DEGREES",
            description =
                    "Adds vertical_m and corrected_m, from los_m, the growth of the range since the reference time.")
    private @Nullable Double incidence;

    @Override
    void run() throws IOException {
        checkOutput(output, Stream.concat(weather.stream(), Stream.of(points)).toList());
        Table table = Table.read(points, "time", LATITUDE, LONGITUDE, HEIGHT);
        if (table.rows().isEmpty()) {
            throw new InputException(points + ": there is no point in it");
        }
        try (WeatherLibrary library = WeatherLibrary.strict(weather)) {
            if (library.get().profiles().isEmpty()) {
                note("water vapour gives the wet delay alone; add a pressure-level file for the hydrostatic one");
            }
            Rows rows = new Rows(table, library.get());
            List<String> lines = table.rows().stream().map(rows::line).toList();
            writeTable(output, rows.header(), lines::forEach);
        }
    }

    /** The readers of the table's columns. */
    private final class Rows {
        private final Atmosphere atmosphere;
        private final ToLongFunction<Table.Row> time;
        private final ToDoubleFunction<Table.Row> latitude;
        private final ToDoubleFunction<Table.Row> longitude;
        private final ToDoubleFunction<Table.Row> height;
        private final @Nullable ToLongFunction<Table.Row> reference;
        private final @Nullable ToDoubleFunction<Table.Row> angle;
        private final ToDoubleFunction<Table.Row> lineOfSight;

        Rows(Table table, Atmosphere atmosphere) {

            this.atmosphere = atmosphere;
            time = table.times(table.column("time"));
            latitude = table.numbers(table.column(LATITUDE), -90, 90);
            longitude = table.numbers(table.column(LONGITUDE), -180, 360);
            height = table.numbers(table.column(HEIGHT), -500, 50_000);
            if (!table.unit(table.column(HEIGHT)).matches("|m|met(er|re)s?")) {
                throw table.error(table.header(), table.column(HEIGHT), "give the height in metres");
            }
            String given = referenceTime;
            long fixed = given == null ? 0 : SettingsException.guard(() -> Times.parse(given));
            reference = given != null
                    ? row -> fixed
                    : table.column("reference_time") >= 0 ? table.times(table.column("reference_time")) : null;
            Double degrees = incidence;
            if (degrees != null && !(degrees >= 0 && degrees < 90)) {
                throw new SettingsException("--incidence must be from 0 to under 90 degrees");
            }
            angle = degrees != null
                    ? row -> degrees
                    : table.column("incidence_deg") >= 0 ? table.numbers(table.column("incidence_deg"), 0, 89.9) : null;
            int displacement = table.column("los_m|displacement_m");
            lineOfSight = table.numbers(displacement);
            if ((angle != null || displacement >= 0) && (reference == null || angle == null || displacement < 0)) {
                throw new SettingsException(
                        "correcting displacements needs a column los_m, --incidence (or a column incidence_deg) and --reference-time (or a column reference_time)");
            }
        }

        String header() {
            return "time,latitude,longitude,height_m,hydrostatic_m,wet_m,total_m"
                    + (reference == null ? "" : ",reference_time,difference_m")
                    + (angle == null ? "" : ",los_m,vertical_m,corrected_m");
        }

        String line(Table.Row row) {
            Delay delay = delay(row, time.applyAsLong(row));
            CsvRow line = new CsvRow()
                    .time(time.applyAsLong(row))
                    .number(latitude.applyAsDouble(row), 6)
                    .number(Geo.wrap(longitude.applyAsDouble(row)), 6)
                    .number(height.applyAsDouble(row), 2)
                    .number(delay.hydrostatic(), 4)
                    .number(delay.wet(), 4)
                    .number(delay.total(), 4);
            if (reference != null) {
                Delay earlier = delay(row, reference.applyAsLong(row));
                double difference =
                        atmosphere.profiles().isEmpty() ? delay.wet() - earlier.wet() : delay.total() - earlier.total();
                line.time(reference.applyAsLong(row)).number(difference, 4);
                if (angle != null) {
                    double vertical =
                            lineOfSight.applyAsDouble(row) * Math.cos(Math.toRadians(angle.applyAsDouble(row)));
                    line.number(lineOfSight.applyAsDouble(row), 4)
                            .number(vertical, 4)
                            .number(vertical - difference, 4);
                }
            }
            return line.toString();
        }

        private Delay delay(Table.Row row, long when) {
            double north = latitude.applyAsDouble(row);
            double east = longitude.applyAsDouble(row);
            double up = height.applyAsDouble(row);
            try {
                Delay profile = atmosphere.profiles().isEmpty()
                        ? Delay.UNKNOWN
                        : atmosphere.profiles().at(when, north, east, up);
                return atmosphere.vapour().isEmpty()
                        ? profile
                        : new Delay(
                                profile.hydrostatic(),
                                atmosphere.vapour().at(when, north, east, up).wet());
            } catch (InputException e) {
                refused(points, "line " + row.line() + ": " + InputException.describe(e));
                return Delay.UNKNOWN;
            }
        }
    }
}
