package org.strandline.pipeline;

import static java.lang.Double.NaN;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.strandline.alert.Alert;
import org.strandline.alert.Quantity;
import org.strandline.alert.Rule;
import org.strandline.alert.Severity;
import org.strandline.math.Geo;
import org.strandline.math.Stats;
import org.strandline.station.Area;
import org.strandline.text.InputException;
import org.strandline.text.Labels;
import org.strandline.text.Node;
import org.strandline.text.Numbers;
import org.strandline.text.SettingsException;
import org.strandline.text.Table;
import org.strandline.text.TextFile;

/** Reads stations from a table or from GeoJSON. Columns and feature properties have the same names. */
public final class StationsFile {
    public static final int MOST_STATIONS = 20_000;

    private static final String NAME = "name|station|station_name";
    private static final String LATITUDE = "latitude|lat";
    private static final String LONGITUDE = "longitude|lon|long|lng";
    private static final String RADIUS = "radius_km|radius";
    private static final List<String> NUMERIC = List.of(
            "minor",
            "moderate",
            "severe",
            "low_minor",
            "low_moderate",
            "low_severe",
            "min_records",
            "margin", "length_km", "max_depth_m");
    private static final List<String> OPTIONS = Stream.concat(
                    Stream.of("kind", "inland", "recipe", "gauge", "quantity"), NUMERIC.stream())
            .toList();

    private final Path file;
    private final Path folder;
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<String, Recipe> recipes = new HashMap<>();

    private final Set<String> checkedKeys = new HashSet<>();

private StationsFile(Path file) {
        this.file = file;
        folder = file.toAbsolutePath().resolveSibling("");
    }

    public static List<Station> read(Path file) {
        return SettingsException.guard(() -> {
            StationsFile reader = new StationsFile(file);
            String text = TextFile.read(file);
            if (text.stripLeading().startsWith("{") || file.toString().matches("(?is).*\\.(geo)?json")) {
                reader.features(Node.json(file.toString(), text));
            } else {
                reader.rows(Table.split(file.toString(), text).withHeader(NAME, LATITUDE, LONGITUDE, RADIUS));
            }
            if (reader.stations.isEmpty()) {
                throw new InputException(file + ": there is no station in it");
            }
            return List.copyOf(reader.stations.values());
        });
    }

    private void rows(Table table) {
        int radiusColumn = table.column(RADIUS);
        if (!List.of("", "km").contains(table.unit(radiusColumn))) {
            throw table.error(table.header(), radiusColumn, "give the radius in km");
        }
        ToDoubleFunction<Table.Row> latitude = table.numbers(table.column(LATITUDE), -90, 90);
        ToDoubleFunction<Table.Row> longitude = table.numbers(table.column(LONGITUDE), -180, 360);
        ToDoubleFunction<Table.Row> radius = table.numbers(radiusColumn, 0.01, 300);
        Map<String, ToDoubleFunction<Table.Row>> numbers =
                NUMERIC.stream().collect(Collectors.toMap(key -> key, key -> table.numbers(table.column(key))));
        for (int i = 0; i < table.header().cells().size(); i++) {
            refuseMisspelt(
                    table.name(i), Node.of(file + ", line " + table.header().line(), table.name(i), ""));
        }
        for (Table.Row row : table.rows()) {
            Function<String, Node> option = key -> {
                String cell = row.cell(table.column("name".equals(key) ? NAME : key));
                ToDoubleFunction<Table.Row> number = numbers.get(key);
                String place = file + ", line " + row.line();
                return cell.isEmpty() || number != null && Table.isMissing(cell)
                        ? Node.absent(place, key)
                        : Node.of(
                                place,
                                key,
                                number == null || "off".equalsIgnoreCase(cell)
                                        ? cell
                                        : Numbers.plain(number.applyAsDouble(row)));
            };
            add(
                    option,
                    new Area.Circle(
                            latitude.applyAsDouble(row),
                            Geo.wrap(longitude.applyAsDouble(row)),
                            radius.applyAsDouble(row)));
        }
    }

    /** Other columns are the user's own notes, but one that is nearly an option would silently leave a default in force. */
    private void refuseMisspelt(String key, Node place) {
if (!checkedKeys.add(key)) { return; }
        boolean close = OPTIONS.stream()
                .anyMatch(option ->
                        option.length() > 4 && Labels.editDistance(option, key) <= (option.length() > 7 ? 2 : 1));
        if (!OPTIONS.contains(key) && (close || key.contains("threshold"))) {
            throw place.error("unknown key; choose from: " + String.join(", ", OPTIONS));
        }
    }

    private void features(Node root) {
        for (Node feature :
                root.get("features").present() ? root.get("features").items() : List.of(root)) {
            Node properties = feature.get("properties");
            properties.fields().forEach(this::refuseMisspelt);
            Node type = feature.get("geometry").get("type");
            Node coordinates = feature.get("geometry").get("coordinates");
            add(
                    properties::get,
                    switch (type.text()) {
                        case "Point" ->
                            new Area.Circle(
                                    point(coordinates).y,
                                    Geo.wrap(point(coordinates).x),
                                    properties.get("radius_km").within(0.01, 300));
                        case "Polygon" -> shape(List.of(coordinates), coordinates);
                        case "MultiPolygon" -> shape(coordinates.items(), coordinates);
                        default ->
                            throw type.error("unknown geometry '" + type.text()
                                    + "'; choose from: Point, Polygon, MultiPolygon");
                    });
        }
    }

    private static Coordinate point(Node position) {
        if (position.items().size() < 2) {
            throw position.error("a position is [longitude, latitude]");
        }
        Node latitude = position.items().get(1);
        if (Math.abs(latitude.number()) > 90) {
            throw latitude.error(latitude.text() + " is no latitude; a position is [longitude, latitude] in degrees");
        }
        return new Coordinate(position.items().get(0).within(-360, 360), latitude.number());
    }

    private static Area shape(List<Node> polygons, Node place) {
        GeometryFactory factory = new GeometryFactory();
        List<Polygon> parts = new ArrayList<>();
        double anchor = NaN;
        for (Node polygon : polygons) {
            List<LinearRing> rings = new ArrayList<>();
            for (Node ring : polygon.items()) {
                CoordinateList points = new CoordinateList();
                for (Node position : ring.items()) {
                    // Each edge takes the short way round, so a ring may cross the date line.
                    Coordinate point = point(position);
                    double previous = points.isEmpty()
                            ? Stats.orElse(anchor, point.x)
                            : points.getCoordinate(points.size() - 1).x;
                    anchor = Stats.orElse(anchor, point.x);
                    points.add(new Coordinate(point.x + 360 * Math.rint((previous - point.x) / 360), point.y), false);
                }
                points.closeRing();
                if (points.size() < 4) {
                    throw ring.error("a ring needs at least three corners");
                }
                rings.add(factory.createLinearRing(points.toCoordinateArray()));
            }
            if (rings.isEmpty()) {
                throw place.error("the polygon has no ring");
            }
            parts.add(factory.createPolygon(
                    rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new)));
        }
        if (parts.isEmpty() || !parts.stream().allMatch(Polygon::isValid)) {
            throw place.error("the polygon is empty or crosses itself");
        }
        return new Area.Shape(
                factory.createGeometryCollection(parts.toArray(Polygon[]::new)).union());
    }

    private void add(Function<String, Node> option, Area area) {
        Node name = option.apply("name");
        if (name.text().length() > 200) {
            throw name.error("a name may have at most 200 characters");
        }
        Alert.Kind kind = option.apply("kind").choice(Alert.Kind.STATION);
        Node recipe = option.apply("recipe");
        Node gauge = option.apply("gauge");
        if (gauge.present() && !Files.isRegularFile(folder.resolve(gauge.text()))) {
            throw gauge.error("no such file: " + folder.resolve(gauge.text()));
        }
        Station station = new Station(
                Labels.composed(name.text()),
                area,
                kind,
                option.apply("inland").flag(false),
                rule(option, kind == Alert.Kind.ZONE ? Rule.ZONE : Rule.STATION),
                recipe.present()
                        ? recipes.computeIfAbsent(recipe.text(), text -> recipe.as(same -> Recipes.load(text, folder)))
                        : null,
                gauge.present() ? folder.resolve(gauge.text()) : null, new Site(option.apply("max_depth_m").present() ? option.apply("max_depth_m").within(0, 12_000) : NaN));
        if (stations.put(station.name(), station) != null) {
            throw name.error("'" + station.name() + "' is given twice");
        }
        if (stations.size() > MOST_STATIONS) {
            throw name.error("at most " + MOST_STATIONS + " stations are allowed");
        }
    }

    private static Rule rule(Function<String, Node> option, Rule usual) {
        Node quantityNode = option.apply("quantity");
        Quantity quantity = quantityNode.choice(usual.quantity());
        Map<Severity, Double> high = thresholds(option, "", quantity == Quantity.SURGE ? usual.high() : Map.of());
        Map<Severity, Double> low = thresholds(option, "low_", quantity == Quantity.SURGE ? usual.low() : Map.of());
        if (quantity != Quantity.SURGE && high.isEmpty() && low.isEmpty()) {
            throw quantityNode.error("a rule on the water level needs its own thresholds");
        }
        ToDoubleBiFunction<String, Double> bounded = (key, fallback) ->
                option.apply(key).present() ? option.apply(key).within(0, 10_000) : fallback;
        int fewest = (int) bounded.applyAsDouble("min_records", (double) usual.fewestRecords());
        double margin = bounded.applyAsDouble("margin", usual.margin());
        double length = bounded.applyAsDouble("length_km", usual.lengthKm());
        return option.apply("name").as(name -> new Rule(quantity, high, low, fewest, margin, length, option.apply("min_records").present() ? fewest : usual.fewestSlowRecords()));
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
