package org.strandline.gauge;

import static java.lang.Double.NaN;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.strandline.station.GaugeSeries;
import org.strandline.text.InputException;

/** Collects a file's readings. */
final class Readings {
    private static final Set<Double> NULL_VALUES = Set.of(
            -99.0, -99.9, -99.99, -99.999, -99.9999, -999.0, -999.9, -999.99, -999.999, -9999.0, -9999.9, -9999.99,
            -99_999.0, -32_767.0, -32_768.0, 9999.0, 99_999.0);

    private final String file;
    private final GaugeFile.Hints hints;
    private final Consumer<String> notes;
    private final SortedMap<Long, Double> levels = new TreeMap<>();
    private int leftOut;
    private int conflicts;

    Readings(String file, GaugeFile.Hints hints, Consumer<String> notes) {
        this.file = file;
        this.hints = hints;
        this.notes = notes;
    }

    InputException error(String problem) {
        return new InputException(file + ": " + problem);
    }

    void note(String assumption) {
        notes.accept(file + ": " + assumption);
    }

    Optional<ZoneId> hintedZone() {
        return Optional.ofNullable(hints.zone());
    }

    /** The station to read, of those that the file holds. */
    String station(List<String> names) {
        if (!hints.station().isEmpty()) {
            return names.stream()
                    .filter(hints.station()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                            () -> error("no station '" + hints.station() + "' among: " + String.join("; ", names)));
        }
        if (names.size() > 1) {
            note("it holds several stations (" + String.join("; ", names)
                    + "), and the first is read; see --gauge-station");
        }
        return names.get(0);
    }

    /** Metres in a unit of length; NaN for anything else. */
    static double metres(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT).replaceAll("met(er|re)s?$", "m")) {
            case "m" -> 1;
            case "cm", "centim" -> 0.01;
            case "mm", "millim" -> 0.001;
            case "ft", "feet", "foot" -> 0.3048;
            default -> NaN;
        };
    }

    /** Metres in the file's unit: the one it states, else the user's, else metres with a note. */
    double scale(String stated) {
        String unit = stated.isEmpty() ? hints.unit() : stated;
        if (unit.isEmpty()) {
            note("no unit is stated, so metres are assumed; see --gauge-unit");
        }
        double scale = unit.isEmpty() ? 1 : metres(unit);
        if (Double.isNaN(scale)) {
            throw error("unknown unit '" + unit + "'; choose from: m, cm, mm, ft");
        }
        return scale;
    }

    void add(long time, double value, double scale, boolean flaggedGood) {
        // In millimetres, -99 is a level like any other.
        boolean isNull = NULL_VALUES.contains(value) && (Math.abs(value * scale) > 9 || value == -9999);
        if (Double.isNaN(value) || isNull || !flaggedGood) {
            leftOut++;
        } else {
            Double earlier = levels.putIfAbsent(time, value * scale);
            conflicts += earlier != null && earlier != value * scale ? 1 : 0;
        }
    }

    GaugeSeries series() {
        if (levels.isEmpty()) {
            throw error(
                    leftOut == 0 ? "there is no reading in it" : "all " + leftOut + " readings are missing or flagged");
        }
        if (conflicts > 0.2 * levels.size()) {
            throw error(
                    conflicts
                            + " times have two different levels; the file may hold several stations, or dates without their times");
        }
        if (conflicts > 0) {
            note(conflicts + " times have two different levels; the first is used");
        }
        if (leftOut > 0) {
            note(leftOut + " missing or flagged readings are left out");
        }
        return GaugeSeries.of(levels);
    }
}
