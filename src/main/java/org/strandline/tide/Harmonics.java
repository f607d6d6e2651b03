package org.strandline.tide;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.strandline.text.CsvRow;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Table;
import org.strandline.text.Units;

/**
 * The tide at one place.
 *
 * @param mean the mean level on the gauge's datum, in metres
 */
@Internal
public record Harmonics(double mean, List<Line> lines) {
    public static final String HEADER = "constituent,amplitude_m,phase_deg,speed_deg_per_hour";

    private static final String NAME = "constituent|name";
    private static final String AMPLITUDE = "amplitude_m|amplitude|amplitude_cm|amplitude_mm|amplitude_ft|amp";
    private static final String PHASE = "phase_deg|phase|phase_gmt|phase_utc";
    private static final String MEAN = "Z0";
    private static final double LARGEST_AMPLITUDE_M = 10;

    /** Amplitude in metres, and Greenwich phase lag in degrees. */
    public record Line(Constituent constituent, double amplitude, double phase) {}

    /** The tide about the mean. */
    public double at(long time) {
        Sky sky = new Sky(time);
        double tide = 0;
        for (Line line : lines) {
            double[] wave = line.constituent().wave(sky);
            double phase = Math.toRadians(line.phase());
            tide += line.amplitude() * (wave[0] * Math.cos(phase) + wave[1] * Math.sin(phase));
        }
        return tide;
    }

    /** The rows below {@link #HEADER}. */
    public List<String> rows() {
        return Stream.concat(
                        Stream.of(new CsvRow()
                                .word(MEAN)
                                .number(mean, 4)
                                .number(0, 2)
                                .number(0, 6)),
                        lines.stream()
                                .map(line -> new CsvRow()
                                        .word(line.constituent().name())
                                        .number(line.amplitude(), 4)
                                        .number(line.phase(), 2)
                                        .number(line.constituent().speed(), 6)))
                .map(CsvRow::toString)
                .toList();
    }

    /** Whether a file's first lines are those of constants and not of a gauge. */
    public static boolean holdsConstants(String head) {
        return head.matches("(?is).*\\bamp(litude)?(\\b|_)[^\\n]*phase.*|.*phase[^\\n]*\\bamp(litude)?(\\b|_).*");
    }

    public static Harmonics read(Path file) {
        Table table = Table.read(file, NAME, AMPLITUDE, PHASE);
        int column = table.column(AMPLITUDE);
        String unit =
                table.unit(column).isEmpty() ? table.name(column).replaceFirst("^[a-z]+_?", "") : table.unit(column);
        double metres = unit.isEmpty() ? 1 : Units.metres(unit);
        if (Double.isNaN(metres)) {
            throw table.error(table.header(), column, "give the amplitude in m, cm, mm or ft");
        }
        if (!table.unit(table.column(PHASE)).matches("|\u00B0|deg(rees?)?|gmt|utc")) {
            throw table.error(table.header(), table.column(PHASE), "give Greenwich phases, in degrees");
        }
        ToDoubleFunction<Table.Row> amplitude = table.numbers(column, 0, LARGEST_AMPLITUDE_M / metres);
        ToDoubleFunction<Table.Row> phase = table.numbers(table.column(PHASE), -360, 360);
        double mean = 0;
        Map<Constituent, Line> lines = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            String name = row.cell(table.column(NAME));
            if (MEAN.equalsIgnoreCase(name)) {
                mean = metres * table.numbers(column, -1e7, 1e7).applyAsDouble(row);
                continue;
            }
            Constituent constituent =
                    Constituent.named(name).orElseThrow(() -> table.error(row, "unknown constituent '" + name + "'"));
            if (lines.put(
                            constituent,
                            new Line(constituent, metres * amplitude.applyAsDouble(row), phase.applyAsDouble(row)))
                    != null) {
                throw table.error(row, name + " is given twice");
            }
        }
        if (lines.isEmpty()) {
            throw new InputException(file + ": there is no constituent in it");
        }
        return new Harmonics(mean, List.copyOf(lines.values()));
    }
}
