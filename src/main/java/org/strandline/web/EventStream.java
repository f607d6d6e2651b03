package org.strandline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.strandline.alert.SentAlert;
import org.strandline.export.Tables;
import org.strandline.health.Health;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.sink.AlertFormats;
import org.strandline.store.Database;
import org.strandline.store.Queries;
import org.strandline.wire.Codecs;
import org.strandline.wire.Json;

/** Server-sent events, read from the database's log, so that a client that comes back is sent what it missed. */
public final class EventStream implements Consumer<RoutesConfig> {
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);
    private static final int BATCH = 500;

    private final Database database;
    private final AlertFormats formats;
    private final int most;
    private final Semaphore room;

    public EventStream(Database database, Settings settings, Health health) {
        this.database = database;
        formats = AlertFormats.of(settings);
        most = settings.get(Keys.MAX_STREAMS);
        room = new Semaphore(most);
        health.gauge("event.streams", "Open event streams", () -> most - room.availablePermits());
    }

    @Override
    public void accept(RoutesConfig routes) {
        routes.get("/api/v1/stream", this::stream);
    }

    private void stream(Context context) {
        if (!room.tryAcquire()) {
            context.header("Retry-After", "15");
            throw new HttpResponseException(429, "there are already " + most + " open streams");
        }
        try (Queries queries = new Queries(database)) {
            String lastId = context.header("Last-Event-ID");
            long position = start(lastId != null ? lastId : context.queryParam("after"), queries);
            context.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
            follow(queries, position, new OutputStreamWriter(context.res().getOutputStream(), UTF_8));
        } catch (IOException e) {
            LoggerFactory.getLogger(EventStream.class).debug("A stream's client has gone", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            room.release();
        }
    }

    /** An id from before the database was rebuilt says nothing of this one, so everything is sent again. */
    private long start(@Nullable String lastId, Queries queries) {
        if (lastId == null || lastId.isEmpty()) {
            return queries.lastEvent();
        }
        return lastId.matches(database.generation() + "-\\d{1,18}")
                ? Math.min(queries.lastEvent(), Long.parseLong(lastId.substring(lastId.indexOf('-') + 1)))
                : 0;
    }

    private void follow(Queries queries, long start, Writer out) throws IOException, InterruptedException {
        long position = start;
        long changes = -1;
        // The first id lets a client that drops out before any event resume from here.
        out.write("retry: 2000\nid: " + database.generation() + "-" + position + "\n\n");
        Instant nextHeartbeat = Instant.now().plus(HEARTBEAT);
        while (!database.isClosed()) {
            List<Queries.Event> events = queries.eventsAfter(position, BATCH);
            for (Queries.Event event : events) {
                out.write("id: " + database.generation() + "-" + event.id() + "\nevent: " + event.kind() + "\ndata: "
                        + data(event) + "\n\n");
                position = event.id();
            }
            if (Instant.now().isAfter(nextHeartbeat)) {
                out.write(": still here\n\n");
                nextHeartbeat = Instant.now().plus(HEARTBEAT);
            }
            out.flush();
            if (events.size() < BATCH) {
                changes = database.awaitChange(changes, Duration.ofSeconds(1));
            }
        }
    }

    private String data(Queries.Event event) {
        return switch (event.kind()) {
            case "alert" ->
                Json.text(formats.json(
                        new SentAlert(Codecs.ALERT.decode(event.message()), Instant.ofEpochMilli(event.published()))));
            case "level" -> Json.text(Tables.LEVELS.json(Codecs.LEVEL.decode(event.message())));
            case "rejected" -> Json.text(Codecs.REJECTION.toJson(Codecs.REJECTION.decode(event.message())));
            default -> new String(event.message(), UTF_8);
        };
    }
}
