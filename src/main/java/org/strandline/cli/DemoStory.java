package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.strandline.mission.Missions;
import org.strandline.simulate.Scenario;
import org.strandline.text.Times;

/** The demo's simulated passes: calm ones at three places, a badly contaminated one, then a surge. */
final class DemoStory {
    /** Stands for the dashboard's address in a chapter's text. */
    static final String DASHBOARD = "{dashboard}";

    private static final int FIRST_PASS = 18;
    private static final int CALM_CYCLES = 8;
    private static final long FIRST_CYCLE = Times.parse("2016-02-17T12:00:00Z");
    private static final List<String> NAMES = List.of("Egmond", "Sylt", "Hvide Sande");
    private static final List<Scenario.Track> TRACKS = List.of(
            new Scenario.Track(52.62, 4.615, 110, 130, 5),
            new Scenario.Track(54.87, 8.28, 105, 130, 5),
            new Scenario.Track(56.0, 8.11, 100, 130, 5));

    /** Passes that arrive together, and what to say of them. */
    record Chapter(String text, List<Scenario> passes) {}

    private final List<Chapter> chapters = new ArrayList<>();

    /** Cycles follow from the date, so a second run on the same data folder repeats them exactly. */
    DemoStory(Instant now) {
        int last = (int) ((Times.micros(now) - FIRST_CYCLE - 6 * Times.HOUR) / Scenario.CYCLE);
        List<Scenario> calm = new ArrayList<>();
        for (int cycle = last - 1 - CALM_CYCLES; cycle < last - 1; cycle++) {
            for (int place = 0; place < TRACKS.size(); place++) {
                calm.add(pass(
                        cycle,
                        place,
                        new Scenario.Sea(
                                1.5 + 0.6 * Math.sin(cycle), 0.18 * Math.sin(1.7 * cycle + 0.4 * place), 20, 1, 0),
                        cycle));
            }
        }
        chapters.add(new Chapter("Calm weather: " + CALM_CYCLES + " cycles of passes over three stations.", calm));
        chapters.add(new Chapter(
                "A pass spoilt by ships and calm water. See its repair at " + DASHBOARD + "/#/pass/jason-3/"
                        + (last - 1) + "/" + FIRST_PASS,
                List.of(pass(last - 1, 0, new Scenario.Sea(1.4, 0.1, 35, 4, 4), 7))));
        chapters.add(new Chapter(
                "A storm drives a surge of 1.3 m onto the coast at " + NAMES.get(1) + ".",
                List.of(pass(last, 1, new Scenario.Sea(4, 1.3, 20, 0, 1), 1))));
    }

    private static Scenario pass(int cycle, int place, Scenario.Sea sea, long seed) {
        return new Scenario(
                Missions.instrument("jason-3/lrm"),
                cycle,
                FIRST_PASS + 2 * place,
                FIRST_CYCLE + cycle * Scenario.CYCLE + 2 * place * Times.HOUR,
                TRACKS.get(place),
                sea,
                seed);
    }

    List<Chapter> chapters() {
        return chapters;
    }

    /** Writes the stations with their simulated gauges, and gives the stations file. */
    Path writeStations(Path folder) throws IOException {
        Files.createDirectories(folder);
        StringBuilder stations = new StringBuilder(SimulatedFiles.STATIONS_HEADER);
        for (int place = 0; place < TRACKS.size(); place++) {
            Scenario.Track track = TRACKS.get(place);
            String gauge = "gauge-" + place + ".csv";
            SimulatedFiles.writeGauge(
                    folder.resolve(gauge),
                    chapters.stream()
                            .flatMap(chapter -> chapter.passes().stream())
                            .filter(pass -> pass.track().equals(track))
                            .toList());
            stations.append(SimulatedFiles.station(NAMES.get(place), track, gauge));
        }
        return Files.writeString(folder.resolve("stations.csv"), stations);
    }
}
