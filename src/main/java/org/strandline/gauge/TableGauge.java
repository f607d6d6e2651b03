package org.strandline.gauge;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strandline.math.Stats;
import org.strandline.text.DateReader;
import org.strandline.text.Table;

/** Any table of time and level: SMHI's, NOAA's, the UHSLC's, or a user's own. */
final class TableGauge {
    private static final String LEVEL =
            "(?:observed_|verified_)?(water_?level|sea_?level|level|slev|havsvattenst\u00E5nd|vattenst\u00E5nd|verified|observed|height|elevation|stage|ssh|wl|value)(_.*)?";
    private static final String STATION = "station_name|station|site|station_id|uhslc_id";
    private static final String QUALITY = "quality|kvalitet|qc|flag|quality_flag|qc_flag|slev_qc";
    private static final Pattern BAD = Pattern.compile("(?i)[3469]|bad|suspect|doubtful|missing|r|red|y|m|n");
    private static final Pattern CLOCK =
            Pattern.compile("(?i)\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)?\\s?([AP]M)?(Z|[+-]\\d\\d:?\\d\\d)?");

    private final Table table;
    private final Readings readings;
    private final List<Table.Row> preamble;
    private final Table.Row first;

    private TableGauge(Table table, Readings readings, List<Table.Row> preamble, Table.Row first) {
        this.table = table;
        this.readings = readings;
        this.preamble = preamble;
        this.first = first;
    }

    static void read(Table whole, Readings readings) {
        List<Table.Row> rows = whole.rows();
        int data = IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i)))
                .findFirst()
                .orElseThrow(
                        () -> readings.error("no row has a date and a level; write them as 2024-01-31T12:00:00Z,1.25"));
        // A dated row of the same width above it is a reading with a damaged level, not the header.
        while (data > 0 && isDamagedReading(rows.get(data - 1), rows.get(data))) {
            data--;
        }
        // ERDDAP puts a row of units below the headings.
        boolean unitsRow = data > 1 && rows.get(data - 1).cells().contains("UTC");
        int header = data - (unitsRow ? 2 : 1);
        new TableGauge(whole.below(header), readings, rows.subList(0, data), rows.get(data)).read();
    }

    private static boolean isData(Table.Row row) {
        boolean dated = isSplitDate(row) || row.cells().stream().anyMatch(TableGauge::isTime);
        return dated
                        && row.cells().size() > 1
                        && row.cells().stream()
                                .anyMatch(cell -> !isTime(cell)
                                        && (cell.matches("[-+\u2212]?[\\d.,' \u202F]+([eE][-+]?\\d+)?")
                                                || !cell.isEmpty() && Table.isMissing(cell)))
                || row.cells().size() == 2 && isTime(row.cell(0)) && row.cell(1).isEmpty();
    }

    private static boolean isDamagedReading(Table.Row row, Table.Row below) {
        return row.cells().size() == below.cells().size()
                && IntStream.range(0, row.cells().size()).anyMatch(i -> isTime(row.cell(i)) && isTime(below.cell(i)));
    }

    private static boolean isTime(String cell) {
        return DateReader.looksLikeDate(cell) || cell.matches("\\d{9,10}");
    }

    /** Year, month, day, hour and level in columns of their own. */
    private static boolean isSplitDate(Table.Row row) {
        return row.cells().size() >= 5
                && String.join(" ", row.cells().subList(0, 4)).matches("(18|19|20)\\d\\d( \\d{1,2}){3}");
    }

    private void read() {
        int date = IntStream.range(0, first.cells().size())
                .filter(i -> isTime(first.cell(i)))
                .findFirst()
                .orElse(0);
        int clock = IntStream.range(0, first.cells().size())
                .filter(i -> CLOCK.matcher(first.cell(i)).matches())
                .findFirst()
                .orElse(-1);
        boolean split = isSplitDate(first);
        int minute = table.column("minute|min");
        Function<Table.Row, String> text = split
                ? row -> row.cell(0) + "-" + row.cell(1) + "-" + row.cell(2) + " " + row.cell(3) + ":"
                        + ("00" + row.cell(minute)).substring(row.cell(minute).length())
                : row -> (row.cell(date) + " " + row.cell(clock)).strip();
        int level = split && table.header().cells().isEmpty()
                ? 4
                : levelColumn(i -> i != date && i != clock && !(split && (i < 4 || i == minute)));
        double scale = readings.scale(split && table.header().cells().isEmpty() ? "mm" : unit(level));
        ToLongFunction<Table.Row> times = table.times(
                text, zone(table.header().cell(date) + " " + table.header().cell(clock)));
        ToDoubleFunction<Table.Row> values = table.numbers(level);
        ToDoubleFunction<Table.Row> preliminary = table.numbers(table.column("preliminary"));
        int quality = table.column(QUALITY);
        List<Integer> noaaFlags = Stream.of("f", "r", "l").map(table::column).toList();
        // SMHI writes remarks beside the readings, and they can outlast them.
        List<Table.Row> rows = table.rows().stream()
                .filter(row -> row.line() >= first.line()
                        && !(row.cell(date).isEmpty() && row.cell(level).isEmpty()))
                .toList();
        int name = table.column(STATION);
        String station = name < 0
                ? ""
                : readings.station(
                        rows.stream().map(row -> row.cell(name)).distinct().toList());
        for (Table.Row row : rows) {
            if (row.cell(name).equals(station)) {
                boolean flagged = BAD.matcher(row.cell(quality)).matches()
                        || !noaaFlags.contains(-1) && noaaFlags.stream().anyMatch(flag -> "1".equals(row.cell(flag)));
                readings.add(
                        times.applyAsLong(row),
                        Stats.orElse(values.applyAsDouble(row), preliminary.applyAsDouble(row)),
                        scale,
                        !flagged);
            }
        }
    }

    private int levelColumn(IntPredicate free) {
        List<Integer> candidates = IntStream.range(
                        0, Math.max(first.cells().size(), table.header().cells().size()))
                .filter(free)
                .filter(i -> !table.name(i).matches(QUALITY + "|" + STATION + "|.*_(qc|flag)")
                        && (table.header().cells().isEmpty() || !table.name(i).isEmpty()))
                .boxed()
                .toList();
        List<Integer> named =
                candidates.stream().filter(i -> table.name(i).matches(LEVEL)).toList();
        List<Integer> found = named.isEmpty() ? candidates : named;
        if (found.size() != 1) {
            throw table.error(
                    table.header().cells().isEmpty() ? first : table.header(),
                    "cannot tell which column holds the level among: "
                            + String.join(
                                    ", ",
                                    table.header().cells().isEmpty()
                                            ? first.cells()
                                            : table.header().cells())
                            + "; name exactly one level_m");
        }
        return found.get(0);
    }

    /** From the heading, else from a row above the readings: ERDDAP's row of units, or SMHI's parameter and unit. */
    private String unit(int level) {
        Stream<String> inHeading = Stream.concat(
                Arrays.stream(table.unit(level).split("[^\\p{L}]+")),
                Arrays.stream(table.name(level).split("_")).skip(1));
        Stream<String> above = preamble.stream()
                .filter(row -> row != table.header())
                .map(row -> row.cell(0).equalsIgnoreCase(table.header().cell(level))
                                || row.cell(0).matches("(?i)units?:?")
                        ? row.cell(1)
                        : row.cell(level));
        Optional<String> unit = Stream.concat(inHeading, above)
                .filter(word -> !Double.isNaN(Readings.metres(word)))
                .findFirst();
        return unit.orElse(table.unit(level).matches("in|inch(es)?|dm|km") ? table.unit(level) : "");
    }

    private ZoneId zone(String heading) {
        Matcher named = Pattern.compile(
                        "(?i)(?<![a-z])((?:UTC|GMT) ?[+-]\\d[\\d:]*|UTC|GMT|[CEP][ESD]S?T|JST|LST(?:.LDT)?|local)(?![a-z])")
                .matcher(heading);
        if (!named.find()) {
            return readings.hintedZone().orElse(ZoneOffset.UTC);
        }
        return DateReader.offset(named.group(1))
                .<ZoneId>map(offset -> offset)
                .or(readings::hintedZone)
                .orElseThrow(() -> table.error(
                        table.header(),
                        "the times are local (" + named.group(1)
                                + "); say which zone with --gauge-zone, or download them in UTC"));
    }
}
