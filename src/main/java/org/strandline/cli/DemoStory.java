package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.simulate.Scenario;
import org.strandline.text.CsvRow;
import org.strandline.text.Times;

/** The demo's simulated passes: a surge now, a SAR pass, a badly contaminated one, calm weeks before, then ever more. */
final class DemoStory {
    /** Stands for the dashboard's address in a chapter's text. */
    static final String DASHBOARD = "{dashboard}";

    private static final int CALM_CYCLES = 6;
    private static final long FIRST_CYCLE = Times.parse("2016-02-17T12:00:00Z");
    private static final long MINUTE = 60 * Times.SECOND;
    private static final int FIRST_PASS = 18;
    private static final int FIRST_LIVE_PASS = 30;
    private static final int LIVE_PASSES_A_CYCLE = 200;

    private static final List<String> NAMES = List.of("Egmond", "Sylt", "Hvide Sande");
    private static final List<Scenario.Track> TRACKS = List.of(
            new Scenario.Track(52.62, 4.615, 110, 60, 5),
            new Scenario.Track(54.87, 8.28, 105, 60, 5),
            new Scenario.Track(56.0, 8.11, 100, 60, 5));
    private static final int STORMY_PLACE = 1;
    private static final double STORM_M = 1.3;
    private static final double STORM_HOURS = 9;

    private static final Instrument PULSE_LIMITED = Missions.instrument("jason-3/lrm");
    private static final Instrument SAR = Missions.instrument("sentinel-3a/sar");

    /** Passes that arrive together, and what to say of them. */
    record Chapter(String text, List<Scenario> passes) {}

    private final long start;
    private final int cycle;

    DemoStory(Instant now) {
        start = Times.micros(now) / MINUTE * MINUTE;
        cycle = (int) ((start - FIRST_CYCLE) / Scenario.CYCLE);
    }

    List<Chapter> chapters() {
        List<Scenario> calm = new ArrayList<>();
        for (int back = 1; back <= CALM_CYCLES; back++) {
            for (int place = 0; place < TRACKS.size(); place++) {
                calm.add(pass(
                        PULSE_LIMITED,
                        cycle - back,
                        FIRST_PASS + 2 * place,
                        place,
                        start - back * Scenario.CYCLE,
                        1.5 + 0.6 * Math.sin(back),
                        1));
            }
        }
        return List.of(
                new Chapter(
                        "A storm drives a surge of " + STORM_M + " m onto the coast at " + NAMES.get(STORMY_PLACE)
                                + ".",
                        List.of(pass(PULSE_LIMITED, cycle, FIRST_PASS + 2, STORMY_PLACE, start - 2 * MINUTE, 4, 0))),
                new Chapter(
                        "A pulse-limited pass, spoilt by ships and calm water: " + link(PULSE_LIMITED, FIRST_PASS),
                        List.of(pass(PULSE_LIMITED, cycle, FIRST_PASS, 0, start - 114 * MINUTE, 1.4, 4))),
                new Chapter(
                        "A SAR pass, as spoilt: " + link(SAR, FIRST_PASS + 4),
                        List.of(pass(SAR, cycle, FIRST_PASS + 4, 2, start - 30 * MINUTE, 1.4, 4))),
                new Chapter("The calm weeks before: " + CALM_CYCLES + " cycles over three stations.", calm));
    }

    private String link(Instrument instrument, int pass) {
        return DASHBOARD + "/#/pass/" + instrument.mission() + "/" + cycle + "/" + pass;
    }

    /** One more pass that has just ended, of either kind in turn, and away from the storm. */
    Scenario live(int count, Instant now) {
        return pass(
                count % 2 == 0 ? SAR : PULSE_LIMITED,
                cycle + count / LIVE_PASSES_A_CYCLE,
                FIRST_LIVE_PASS + count % LIVE_PASSES_A_CYCLE,
                count % 2 * 2,
                Times.micros(now) - 2 * Times.SECOND,
                1.8,
                2);
    }

    private Scenario pass(
            Instrument instrument, int ofCycle, int pass, int place, long time, double swh, int spoilers) {
        return new Scenario(
                instrument,
                ofCycle,
                pass,
                time,
                TRACKS.get(place),
                new Scenario.Sea(swh, surge(place, time), 25, spoilers, spoilers),
                7L + cycle - ofCycle);
    }

    /** Weather of a few days' period, and the storm. */
    private double surge(int place, long time) {
        double hours = (double) (time - start) / Times.HOUR;
        return 0.12 * Math.sin(hours / 19)
                + 0.07 * Math.sin(hours / 7.3 + place) * Math.cos(hours / 50)
                + (place == STORMY_PLACE ? STORM_M * Math.exp(-Stats.square(hours / STORM_HOURS) / 2) : 0);
    }

    /** Writes the stations with their simulated gauges up to now, and gives the stations file. */
    Path writeStations(Path folder, Instant now) throws IOException {
        Files.createDirectories(folder);
        writeGauges(folder, now);
        StringBuilder stations = new StringBuilder(SimulatedFiles.STATIONS_HEADER);
        for (int place = 0; place < TRACKS.size(); place++) {
            stations.append(SimulatedFiles.station(NAMES.get(place), TRACKS.get(place), gauge(place)));
        }
        return Files.writeString(folder.resolve("stations.csv"), stations);
    }

    private static String gauge(int place) {
        return "gauge-" + place + ".csv";
    }

    void writeGauges(Path folder, Instant now) throws IOException {
        long end = Times.micros(now);
        for (int place = 0; place < TRACKS.size(); place++) {
            List<String> lines = new ArrayList<>(List.of("time,level_m"));
            for (long time = end - (CALM_CYCLES + 1) * Scenario.CYCLE / Times.HOUR * Times.HOUR;
                    time <= end;
                    time += Times.HOUR / 2) {
                lines.add(new CsvRow()
                        .time(time)
                        .number(Scenario.tide(time) + surge(place, time), 3)
                        .toString());
            }
            Subcommand.replace(folder.resolve(gauge(place)), draft -> Files.write(draft, lines));
        }
    }
}
