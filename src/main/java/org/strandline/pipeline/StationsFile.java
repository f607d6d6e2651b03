package org.strandline.pipeline;

import static java.lang.Double.NaN;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.slf4j.LoggerFactory;
import org.strandline.alert.Alert;
import org.strandline.alert.Quantity;
import org.strandline.alert.Rule;
import org.strandline.alert.Severity;
import org.strandline.math.Geo;
import org.strandline.sealevel.Coastline;
import org.strandline.station.Area;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.Node;
import org.strandline.text.Numbers;
import org.strandline.text.SettingsException;
import org.strandline.text.Table;
import org.strandline.text.TextFile;
import org.strandline.text.Units;
import org.strandline.tide.Harmonics;

/** Reads stations from a table or from GeoJSON. Columns and feature properties have the same names. */
public final class StationsFile {
    public static final int MOST_STATIONS = 20_000;

    private static final int MOST_BYTES = 16 << 20;
    private static final int HEADER_SEARCH_ROWS = 200;
    private static final List<String> NEEDED = List.of("name", "latitude", "longitude", "radius_km");
    /** Hardly any surge has passed the first, and no tide with a surge on top the second; in metres. */
    private static final double UNREACHED_SURGE = 10;

    private static final double UNREACHED_LEVEL = 15;
    /** The shipped coastline can be this wrong. */
    private static final double COASTLINE_DOUBT_KM = 1;

    private final Path file;
    private final Path folder;
    private final Function<Path, Harmonics> tides;
    private final Consumer<String> warnings;
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<String, Recipe> recipes = new HashMap<>();
    private final Map<String, StationKey> keys = new HashMap<>();

    private StationsFile(Path file, Function<Path, Harmonics> tides, Consumer<String> warnings) {
        this.file = file;
        this.tides = tides;
        this.warnings = warnings;
        folder = file.toAbsolutePath().resolveSibling("");
    }

    /** Warnings go to the log, and a station's tide must be a file of constants. */
    public static List<Station> read(Path file) {
        return read(file, Harmonics::read, LoggerFactory.getLogger(StationsFile.class)::warn);
    }

    /** {@code tides} reads the file that a station's key {@code tide} names. */
    @Internal
    public static List<Station> read(Path file, Function<Path, Harmonics> tides, Consumer<String> notes) {
        return SettingsException.guard(() -> {
            StationsFile reader = new StationsFile(file, tides, warning -> notes.accept("warning: " + warning));
            String text = TextFile.read(file, MOST_BYTES);
            if (text.stripLeading().startsWith("{") || file.toString().matches("(?is).*\\.(geo)?json")) {
                reader.features(Node.json(file.toString(), text));
            } else {
                reader.rows(reader.withHeader(Table.split(file.toString(), text)));
            }
            if (reader.stations.isEmpty()) {
                throw new InputException(file + ": there is no station in it");
            }
            return StationIndex.of(List.copyOf(reader.stations.values()));
        });
    }

    /** Warns of each circle that holds no sea. It takes about a millisecond a station. */
    @Internal
    public static void warnOfLand(List<Station> stations, Consumer<String> notes) {
        for (Station station : stations) {
            if (station.area() instanceof Area.Circle circle
                    && !station.inland()
                    && !(station.recipe() != null && station.recipe().inland())
                    && -Coastline.world().distanceKm(circle.latitude(), circle.longitude())
                            > circle.radiusKm() + COASTLINE_DOUBT_KM) {
                notes.accept(
                        "warning: " + station.name()
                                + " lies wholly on land; check the order and signs of latitude and longitude, or set inland for a lake");
            }
        }
    }

    /** The table below the row that names most of the needed columns. */
    private Table withHeader(Table whole) {
        List<Table.Row> rows = whole.rows();
        int best = 0;
        List<String> fewest = NEEDED;
        for (int i = 0; i < Math.min(rows.size(), HEADER_SEARCH_ROWS) && !fewest.isEmpty(); i++) {
            List<String> lacking = new ArrayList<>(NEEDED);
            for (String cell : rows.get(i).cells()) {
                try {
                    lacking.remove(StationKey.of(cell, Node.absent("", "")).key());
                } catch (SettingsException e) {
                    // It is refused with its line, if this row turns out to be the header.
                    lacking.removeIf(key -> cell.toLowerCase(Locale.ROOT).startsWith(key.substring(0, 3)));
                }
            }
            if (lacking.size() < fewest.size()) {
                best = i;
                fewest = lacking;
            }
        }
        if (!fewest.isEmpty()) {
            throw whole.error(
                    rows.get(best),
                    "no column '" + String.join("', '", fewest) + "' among: "
                            + String.join(", ", rows.get(best).cells()));
        }
        return whole.below(best);
    }

    private StationKey key(String heading, Node place) {
        return keys.computeIfAbsent(heading, same -> {
            StationKey key = StationKey.of(heading, place);
            if (key.key().isEmpty() && !heading.isEmpty()) {
                warnings.accept(file + ": '" + heading + "' is no key of a station, and is ignored");
            }
            return key;
        });
    }

    private void rows(Table table) {
        List<Table.Row> rows = table.rows();
        Map<Integer, StationKey> columns = new LinkedHashMap<>();
        for (int i = 0; i < table.header().cells().size(); i++) {
            StationKey key = key(
                    table.header().cell(i),
                    Node.of(file + ", line " + table.header().line(), table.name(i), ""));
            // Lists often have an identifier under 'station' and the name beside it.
            if ("name".equals(key.key())
                            && table.column("name|station|station_name") != i
                            && table.column("name|station|station_name") >= 0
                    || key.key().isEmpty()) {
                continue;
            }
            if (columns.values().stream().anyMatch(other -> other.key().equals(key.key()))) {
                throw table.error(table.header(), i, "a second column for " + key.key());
            }
            columns.put(i, key);
        }
        boolean unitsRow = !rows.isEmpty()
                && columns.entrySet().stream()
                        .noneMatch(column -> column.getValue().isNumber()
                                && rows.get(0).cell(column.getKey()).matches(".*\\d.*"));
        if (unitsRow) {
            columns.replaceAll((column, key) -> withUnit(table, rows.get(0), column, key));
        }
        for (Table.Row row : rows.subList(unitsRow ? 1 : 0, rows.size())) {
            String place = file + ", line " + row.line();
            Map<String, Node> values = new HashMap<>();
            columns.forEach((column, key) -> {
                String cell = row.cell(column);
                if (!cell.isEmpty() && !(key.isNumber() && Table.isMissing(cell))) {
                    values.put(
                            key.key(),
                            Node.of(
                                    place,
                                    key.key(),
                                    !key.isNumber() || "off".equalsIgnoreCase(cell)
                                            ? cell
                                            : Double.toString(number(table, row, column, key))));
                }
            });
            Function<String, Node> option = key -> values.containsKey(key) ? values.get(key) : Node.absent(place, key);
            add(
                    option,
                    new Area.Circle(
                            option.apply("latitude").number(),
                            Geo.wrap(option.apply("longitude").number()),
                            option.apply("radius_km").within(0.01, 300)));
        }
    }

    private static StationKey withUnit(Table table, Table.Row units, int column, StationKey key) {
        String unit = units.cell(column)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[()\\[\\]]|^-$", "")
                .strip();
        StationKey stated = new StationKey(key.key(), unit);
        if (unit.isEmpty() || !key.isNumber() || key.key().matches("min_records|margin")) {
            return key;
        }
        if (!stated.hasUnit()
                || !key.unit().isEmpty() && !key.isAngle() && Units.metres(unit) != Units.metres(key.unit())) {
            throw table.error(
                    units, column, "'" + units.cell(column) + "' is not a number, nor a unit that fits the heading");
        }
        return key.isAngle() && !key.unit().isEmpty() ? key : stated;
    }

    private static double number(Table table, Table.Row row, int column, StationKey key) {
        double value;
        try {
            value = key.number(row.cell(column), text -> table.number(row, column, text));
        } catch (InputException e) {
            throw InputException.describe(e).contains(", line ")
                    ? e
                    : table.error(row, column, InputException.describe(e));
        }
        if (key.isAngle() && !("latitude".equals(key.key()) ? Math.abs(value) <= 90 : Math.abs(value) <= 360)) {
            throw table.error(
                    row,
                    column,
                    "'" + row.cell(column) + "' is not a number from "
                            + ("latitude".equals(key.key()) ? "-90 to 90" : "-180 to 360"));
        }
        return value;
    }

    private void features(Node root) {
        for (Node feature :
                root.get("features").present() ? root.get("features").items() : List.of(root)) {
            Node properties = feature.get("properties");
            Map<String, Node> values = new HashMap<>();
            properties.fields().forEach((heading, value) -> {
                StationKey key = key(heading, value);
                if (key.key().isEmpty()
                        || key.isAngle()
                        || !value.present()
                        || "name".equals(key.key())
                                && !"name".equals(heading)
                                && properties.get("name").present()) {
                    return;
                }
                boolean plain = !key.isNumber()
                        || heading.equals(key.key()) && !Double.isNaN(Numbers.parse(value.text()))
                        || "off".equalsIgnoreCase(value.text());
                if (values.put(
                                key.key(),
                                plain
                                        ? value
                                        : value.withText(Double.toString(key.number(
                                                value.text(),
                                                text -> value.withText(text).number()))))
                        != null) {
                    throw value.error("a second value for " + key.key());
                }
            });
            Function<String, Node> option = key -> values.containsKey(key)
                    ? values.get(key)
                    : NEEDED.contains(key) ? properties.get(key) : Node.absent("", key);
            Node type = feature.get("geometry").get("type");
            Node coordinates = feature.get("geometry").get("coordinates");
            add(
                    option,
                    switch (type.text()) {
                        case "Point" -> {
                            Coordinate centre = Outlines.point(coordinates);
                            yield new Area.Circle(
                                    centre.y,
                                    Geo.wrap(centre.x),
                                    option.apply("radius_km").within(0.01, 300));
                        }
                        case "Polygon" -> Outlines.shape(List.of(coordinates), coordinates, warnings);
                        case "MultiPolygon" -> Outlines.shape(coordinates.items(), coordinates, warnings);
                        default ->
                            throw type.error("unknown geometry '" + type.text()
                                    + "'; choose from: Point, Polygon, MultiPolygon");
                    });
        }
    }

    private void add(Function<String, Node> option, Area area) {
        Node name = option.apply("name");
        if (name.text().length() > 200) {
            throw name.error("a name may have at most 200 characters");
        }
        Alert.Kind kind = option.apply("kind").choice(Alert.Kind.STATION);
        Node recipe = option.apply("recipe");
        Station station = new Station(
                Labels.composed(name.text()),
                area,
                kind,
                option.apply("inland").flag(false),
                rule(option, kind == Alert.Kind.ZONE ? Rule.ZONE : Rule.STATION),
                recipe.present()
                        ? recipes.computeIfAbsent(recipe.text(), text -> recipe.as(same -> Recipes.load(text, folder)))
                        : null,
                existing(option.apply("gauge")),
                site(option));
        if (stations.put(station.name(), station) != null) {
            throw name.error("'" + station.name() + "' is given twice");
        }
        if (stations.size() > MOST_STATIONS) {
            throw name.error("at most " + MOST_STATIONS + " stations are allowed");
        }
        if (station.rule() != Rule.STATION && station.rule() != Rule.ZONE) {
            warnOfThresholds(station);
        }
    }

    private @Nullable Path existing(Node name) {
        if (name.present() && (name.text().indexOf(0) >= 0 || !Files.isRegularFile(folder.resolve(name.text())))) {
            throw name.error("no such file: " + name.text() + " in " + folder);
        }
        return name.present() ? folder.resolve(name.text()) : null;
    }

    private Site site(Function<String, Node> option) {
        Node depth = option.apply("max_depth_m");
        Node offset = option.apply("offset_m");
        Node datum = option.apply("datum");
        Node tide = option.apply("tide");
        if (datum.present() && !offset.present()) {
            warnings.accept(datum.error("it is ignored without offset_m, which 'strandline validate' prints")
                    .getMessage());
        }
        if (datum.text("").length() > 60) {
            throw datum.error("a datum's name may have at most 60 characters");
        }
        Path tideFile = existing(tide);
        return new Site(
                depth.present() ? depth.within(0, 12_000) : NaN,
                offset.present() ? offset.within(-10_000, 10_000) : 0,
                offset.present() ? datum.text("local datum") : "",
                tideFile,
                tideFile == null ? null : tide.as(text -> tides.apply(tideFile)));
    }

    private void warnOfThresholds(Station station) {
        boolean surge = station.rule().quantity() == Quantity.SURGE;
        Stream.of(station.rule().high(), station.rule().low())
                .flatMap(side -> side.values().stream())
                .filter(threshold -> surge
                        ? Math.abs(threshold) > UNREACHED_SURGE
                        : !station.inland()
                                && Math.abs(threshold - station.site().offset()) > UNREACHED_LEVEL)
                .findFirst()
                .ifPresent(
                        threshold -> warnings.accept(
                                station.name() + " has a threshold of " + Numbers.plain(threshold)
                                        + " m, which no sea reaches; if it is in another unit, say so in the heading, as in minor_cm"));
    }

    private static Rule rule(Function<String, Node> option, Rule usual) {
        Node quantityNode = option.apply("quantity");
        Quantity quantity = quantityNode.choice(usual.quantity());
        Map<Severity, Double> high = thresholds(option, "", quantity == Quantity.SURGE ? usual.high() : Map.of());
        Map<Severity, Double> low = thresholds(option, "low_", quantity == Quantity.SURGE ? usual.low() : Map.of());
        if (quantity != Quantity.SURGE && high.isEmpty() && low.isEmpty()) {
            throw quantityNode.error("a rule on the water level needs its own thresholds");
        }
        Node fewest = option.apply("min_records");
        Node margin = option.apply("margin");
        Node length = option.apply("length_km");
        if (high == usual.high() && low == usual.low() && !fewest.present() && !margin.present() && !length.present()) {
            return usual;
        }
        ToDoubleBiFunction<Node, Number> bounded =
                (node, fallback) -> node.present() ? node.within(0, 10_000) : fallback.doubleValue();
        int fast = (int) bounded.applyAsDouble(fewest, usual.fewestRecords());
        double deviations = bounded.applyAsDouble(margin, usual.margin());
        double km = bounded.applyAsDouble(length, usual.lengthKm());
        return option.apply("name")
                .as(name -> new Rule(
                        quantity,
                        high,
                        low,
                        fast,
                        deviations,
                        km,
                        fewest.present() ? fast : usual.fewestSlowRecords()));
    }

    /** A side that names any threshold has only those that it names. */
    private static Map<Severity, Double> thresholds(
            Function<String, Node> option, String prefix, Map<Severity, Double> usual) {
        Map<Severity, Double> thresholds = new EnumMap<>(Severity.class);
        boolean named = false;
        for (Severity severity : Severity.values()) {
            Node node = option.apply(prefix + Labels.of(severity));
            named |= node.present();
            if (node.present() && !"off".equalsIgnoreCase(node.text())) {
                thresholds.put(severity, node.number());
            }
        }
        return named ? thresholds : usual;
    }
}
