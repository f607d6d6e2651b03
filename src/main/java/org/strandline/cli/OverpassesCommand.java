package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.strandline.gauge.LocalTides;
import org.strandline.pipeline.Station;
import org.strandline.station.Overpasses;
import org.strandline.text.CsvRow;
import org.strandline.text.Numbers;
import org.strandline.text.SettingsException;
import org.strandline.text.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "overpasses",
        description = "List which satellites will cross each station, when, and how far from its centre.")
final class OverpassesCommand extends Subcommand {
    /** The longest repeat among the shipped orbits, so that every track comes once. */
    private static final long CYCLE = 27 * 24 * Times.HOUR;

    private static final long LONGEST = 3660 * 24 * Times.HOUR;
    /** Half the widest gap between tracks, and what a track may stray from its mean. */
    private static final double SEARCH_KM = 200;

    private static final double STRAY_KM = 2;
    private static final int NEAREST = 3;

    @Option(names = "--stations", required = true, paramLabel = "FILE")
    private Path stations = Path.of("");

    @Option(names = "--from", paramLabel = "TIME", description = "Default: now.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "Default: 27 days later, by when every track has come once.")
    private @Nullable String to;

    @Override
    void run() throws IOException {
        long first = from == null ? Times.micros(Instant.now()) : time(from);
        long last = to == null ? first + CYCLE : time(to);
        if (last < first || last - first > LONGEST) {
            throw new SettingsException("--to must be after --from, by at most ten years");
        }
        List<Station> places = LocalTides.stations(stations, this::note);
        List<Overpasses> tracks = Overpasses.known();
        writeTable(null, "station,mission,pass,time,distance_km,cycle", row -> {
            for (Station place : places) {
                List<Overpasses.Overpass> found = tracks.stream()
                        .flatMap(track ->
                                track.near(place.area(), place.area().bounds().radiusKm(), first, last).stream())
                        .filter(Overpasses.Overpass::crosses)
                        .sorted(Comparator.comparingLong(Overpasses.Overpass::time))
                        .toList();
                found.forEach(one -> row.accept(new CsvRow()
                        .text(place.name())
                        .word(one.mission())
                        .number(one.pass(), 0)
                        .time(one.time() / Times.SECOND * Times.SECOND)
                        .number(one.distanceKm(), 1)
                        .number(one.cycle(), 0)
                        .toString()));
                if (found.isEmpty()) {
                    note(place.name() + ": " + advice(place, tracks, first));
                }
            }
        });
    }

    private static String advice(Station place, List<Overpasses> tracks, long first) {
        Map<String, Overpasses.Overpass> nearest = new LinkedHashMap<>();
        tracks.stream()
                .flatMap(
                        track -> track
                                .near(place.area(), place.area().bounds().radiusKm() + SEARCH_KM, first, first + CYCLE)
                                .stream())
                .sorted(Comparator.comparingDouble(Overpasses.Overpass::distanceKm))
                .forEach(one -> nearest.putIfAbsent(one.mission() + " pass " + one.pass(), one));
        if (nearest.values().stream().anyMatch(Overpasses.Overpass::crosses)) {
            return "tracks cross it, but none in this time; leave out --to to see them";
        }
        return nearest.isEmpty()
                ? "no known track comes within " + Numbers.plain(SEARCH_KM) + " km of it at this time"
                : "no track crosses it; the nearest are "
                        + nearest.entrySet().stream()
                                .limit(NEAREST)
                                .map(one -> one.getKey() + " at "
                                        + Numbers.fixed(one.getValue().distanceKm(), 1) + " km (radius_km "
                                        + Numbers.fixed(Math.ceil(one.getValue().distanceKm() + STRAY_KM), 0)
                                        + " would reach it)")
                                .collect(Collectors.joining(", "));
    }
}
