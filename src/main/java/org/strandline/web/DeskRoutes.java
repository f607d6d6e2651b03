package org.strandline.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strandline.alert.Alert;
import org.strandline.alert.SentAlert;
import org.strandline.desk.Desk;
import org.strandline.desk.Timetable;
import org.strandline.export.Tables;
import org.strandline.pipeline.Station;
import org.strandline.settings.Settings;
import org.strandline.sink.AlertFormats;
import org.strandline.station.Overpasses;
import org.strandline.store.Database;
import org.strandline.store.Queries;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Times;
import org.strandline.wire.Json;

/** What a watch works with: the overview, overpasses, an alert's story, acknowledgements and silences. */
@Internal
public final class DeskRoutes implements Consumer<RoutesConfig> {
    private static final int LONGEST_SILENCE_MINUTES = 30 * 24 * 60;
    private static final int LONGEST_REMARK = 1000;

    private final Database database;
    private final Supplier<List<Station>> stations;
    private final Timetable timetable;
    private final Desk desk;
    private final AlertFormats formats;

    public DeskRoutes(
            Database database, Supplier<List<Station>> stations, Timetable timetable, Desk desk, Settings settings) {
        this.database = database;
        this.stations = stations;
        this.timetable = timetable;
        this.desk = desk;
        formats = AlertFormats.of(settings);
    }

    @Override
    public void accept(RoutesConfig routes) {
        routes.get("/api/v1/overpasses", this::overpasses);
        routes.post("/api/v1/alerts/{id}/acknowledge", this::acknowledge);
        routes.post("/api/v1/silences", this::silence);
        routes.get("/api/v1/silences", context -> WebServer.json(context, silences()));
        routes.get(
                "/view/alert/{id}",
                context -> WebServer.json(
                        context,
                        Json.object(
                                "messages",
                                history(context).stream().map(formats::json).toList())));
        routes.get("/view/desk", this::state);
    }

    private void overpasses(Context context) {
        QueryParameters parameters = new QueryParameters(context);
        String name = parameters.text("station");
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        int most = parameters.whole("limit", 5, 1, 1000);
        for (Station station : name == null ? stations.get() : List.of(DashboardRoutes.named(stations.get(), name))) {
            if (name != null || station.kind() == Alert.Kind.STATION) {
                timetable.next(station, most).forEach(next -> rows.add(json(station.name(), next)));
            }
        }
        WebServer.json(context, rows);
    }

    private static Map<String, @Nullable Object> json(String station, Overpasses.Overpass overpass) {
        return Json.object(
                "station",
                station,
                "mission",
                overpass.mission(),
                "cycle",
                overpass.cycle(),
                "pass",
                overpass.pass(),
                "time",
                Times.format(overpass.time()),
                "distance_km",
                Json.rounded(overpass.distanceKm(), 1));
    }

    private static Object json(Desk.Note note) {
        Map<String, @Nullable Object> json = note.alert().isEmpty()
                ? Json.object("station", note.station(), "until", Times.format(note.until() * 1000))
                : Json.object("alert", note.alert(), "sequence", note.sequence());
        json.putAll(Json.object("time", Times.format(note.time() * 1000), "by", note.by(), "remark", note.remark()));
        return json;
    }

    private List<Object> silences() {
        return desk.silences(Instant.now()).values().stream()
                .map(DeskRoutes::json)
                .toList();
    }

    private List<SentAlert> history(Context context) {
        try (Queries queries = new Queries(database)) {
            List<SentAlert> messages = queries.alertHistory(context.pathParam("id"));
            if (messages.isEmpty()) {
                throw new HttpResponseException(404, "there is no such alert");
            }
            return messages;
        }
    }

    private void acknowledge(Context context) throws IOException, InterruptedException {
        List<SentAlert> messages = history(context);
        Alert last = messages.get(messages.size() - 1).alert();
        note(context, last.id(), last.sequence(), "", 0);
    }

    private void silence(Context context) throws IOException, InterruptedException {
        QueryParameters parameters = new QueryParameters(context);
        String name = parameters.text("station");
        if (name == null || parameters.text("minutes") == null) {
            throw new InputException("give station and minutes; 0 minutes ends a silence");
        }
        note(
                context,
                "",
                0,
                DashboardRoutes.named(stations.get(), name).name(),
                parameters.whole("minutes", 0, 0, LONGEST_SILENCE_MINUTES));
    }

    private void note(Context context, String alert, int sequence, String station, int minutes)
            throws IOException, InterruptedException {
        QueryParameters parameters = new QueryParameters(context);
        String by = Objects.requireNonNullElse(parameters.text("by"), "");
        String remark = Objects.requireNonNullElse(parameters.text("remark"), "");
        if (by.length() + remark.length() > LONGEST_REMARK) {
            throw new InputException("by and remark may have " + LONGEST_REMARK + " characters together");
        }
        long now = System.currentTimeMillis();
        Desk.Note note = new Desk.Note(now, by, remark, alert, sequence, station, now + minutes * 60_000L);
        desk.add(note);
        WebServer.json(context, json(note));
    }

    private void state(Context context) {
        try (Queries queries = new Queries(database)) {
            List<Queries.Feed> feeds = queries.feeds();
            WebServer.json(
                    context,
                    Json.object(
                            "open",
                            queries.openAlerts(Instant.now()).stream()
                                    .map(formats::json)
                                    .toList(),
                            "feeds",
                            feeds.stream()
                                    .map(feed -> Json.object(
                                            "mission",
                                            feed.mission(),
                                            "simulated",
                                            feed.simulated(),
                                            "received",
                                            feed.published(),
                                            "measured",
                                            Times.format(feed.newest()),
                                            "overdue",
                                            !feed.simulated() && timetable.isLate(feed.mission())))
                                    .toList(),
                            "levels",
                            queries
                                    .latestLevels(stations.get().stream()
                                            .map(Station::name)
                                            .toList())
                                    .values()
                                    .stream()
                                    .map(Tables.LEVELS::json)
                                    .toList(),
                            "next",
                            timetable.upcoming().entrySet().stream()
                                    .map(next -> json(next.getKey(), next.getValue()))
                                    .toList(),
                            "missed",
                            timetable.missed().stream()
                                    .map(missed -> json(missed.station(), missed.overpass()))
                                    .toList(),
                            "acknowledgements",
                            desk.acknowledgements().stream()
                                    .map(DeskRoutes::json)
                                    .toList(),
                            "silences",
                            silences()));
        }
    }
}
