package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.strandline.export.FlatProductWriter;
import org.strandline.simulate.Scenario;
import org.strandline.text.CsvRow;
import org.strandline.text.Times;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Waveform;

/** The files around simulated passes, for {@code simulate} and {@code demo}. */
final class SimulatedFiles {
    static final String STATIONS_HEADER = "name,latitude,longitude,radius_km,gauge\n";

    private SimulatedFiles() {}

    static void writeProduct(Path folder, List<Waveform> records) throws IOException {
        Origin origin = records.get(0).origin();
        Path file = folder.resolve(String.format(
                Locale.ROOT, "simulated_%s_c%03d_p%03d.nc", origin.mission(), origin.cycle(), origin.pass()));
        Subcommand.replace(file, draft -> FlatProductWriter.write(draft, records));
    }

    /** The true water level every ten minutes for an hour around each overpass. */
    static void writeGauge(Path file, List<Scenario> scenarios) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time,level_m"));
        for (Scenario scenario : scenarios) {
            for (int step = -6; step <= 6; step++) {
                long time = scenario.time() + step * Times.HOUR / 6;
                lines.add(new CsvRow()
                        .time(time)
                        .number(Scenario.tide(time) + scenario.sea().surge(), 3)
                        .toString());
            }
        }
        Files.write(file, lines);
    }

    /** A line for a station over the last 17 km of sea. */
    static String station(String name, Scenario.Track track, String gauge) {
        double[] centre = track.at(-7);
        return new CsvRow()
                        .text(name)
                        .number(centre[0], 4)
                        .number(centre[1], 4)
                        .number(10, 0)
                        .text(gauge) + "\n";
    }
}
