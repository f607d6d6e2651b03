package org.strandline.pipeline;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.strandline.math.Geo;
import org.strandline.math.Stats;
import org.strandline.station.Area;
import org.strandline.text.Lazy;
import org.strandline.waveform.Waveform;

/** A list of stations that finds those near a point at a cost which does not grow with the others. Immutable. */
final class StationIndex extends AbstractList<Station> implements RandomAccess {
    private static final int CELL_DEGREES = 3;
    private static final int COLUMNS = 360 / CELL_DEGREES;
    private static final int ROWS = 180 / CELL_DEGREES + 1;

    private final List<Station> stations;
    private final Map<Integer, List<Station>> cells = new HashMap<>();
    private final Supplier<Map<String, Station>> byName;

    private StationIndex(List<Station> given) {
        List<Station> all = List.copyOf(given);
        stations = all;
        byName = new Lazy<>(() ->
                all.stream().collect(Collectors.toMap(Station::name, station -> station, (first, second) -> first)));
        for (Station station : all) {
            Area.Circle bounds = station.area().bounds();
            // A shape's bounds were measured at its corners, a degree apart.
            // One that spans a hemisphere can reach beyond all of them.
            double reach = bounds.radiusKm() > Geo.RADIUS_KM ? 180 : (1.01 * bounds.radiusKm() + 1) / Geo.KM_PER_DEGREE;
            double across = Math.abs(bounds.latitude()) + reach >= 89
                    ? 180
                    : Math.min(180, reach / Math.cos(Math.toRadians(Math.abs(bounds.latitude()) + reach)));
            int west = column(bounds.longitude() - across);
            int east = Math.min(west + COLUMNS - 1, column(bounds.longitude() + across));
            for (int row = row(bounds.latitude() - reach); row <= row(bounds.latitude() + reach); row++) {
                for (int column = west; column <= east; column++) {
                    cells.computeIfAbsent(row * COLUMNS + Math.floorMod(column, COLUMNS), cell -> new ArrayList<>())
                            .add(station);
                }
            }
        }
    }

    static StationIndex of(List<Station> stations) {
        return stations instanceof StationIndex index ? index : new StationIndex(stations);
    }

    private static int row(double latitude) {
        return (int) Stats.clamp((latitude + 90) / CELL_DEGREES, 0, ROWS - 1);
    }

    private static int column(double longitude) {
        return (int) Math.floor((longitude + 180) / CELL_DEGREES);
    }

    /** The stations that hold a record, in the order of the list. */
    List<Station> holding(Waveform record) {
        List<Station> inside = List.of();
        for (Station station : cells.getOrDefault(
                row(record.latitude()) * COLUMNS + Math.floorMod(column(record.longitude()), COLUMNS), List.of())) {
            if (station.site().admits(record) && station.area().contains(record.latitude(), record.longitude())) {
                inside = inside.isEmpty() ? new ArrayList<>() : inside;
                inside.add(station);
            }
        }
        return inside;
    }

    Optional<Station> named(String name) {
        return Optional.ofNullable(byName.get().get(name));
    }

    @Override
    public Station get(int index) {
        return stations.get(index);
    }

    @Override
    public int size() {
        return stations.size();
    }
}
