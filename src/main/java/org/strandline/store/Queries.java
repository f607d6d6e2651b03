package org.strandline.store;

import static java.lang.Double.NaN;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.strandline.alert.SentAlert;
import org.strandline.pipeline.EchogramSlice;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;
import org.strandline.text.Times;
import org.strandline.wire.Codecs;
import org.strandline.wire.Rejection;

/** Reads the database, on a connection of its own. Rows go to a predicate, which answers whether it wants more. */
public final class Queries implements AutoCloseable {
    /** An entry of the log behind the event stream. */
    public record Event(long id, String kind, long published, byte[] message) {}

    /** A pass in brief. Times are microseconds, {@code published} milliseconds. */
    public record Pass(
            long id,
            String mission,
            int cycle,
            int pass,
            boolean simulated,
            long published,
            long start,
            long records,
            long good) {}

    /** One second of track; NaN for what it lacks. */
    public record TrackPoint(long second, double latitude, double longitude, double surge) {}

    private final Sql sql;

    public Queries(Database database) {
        sql = database.connect();
    }

    /** Heights by mission, cycle, pass and time. The filter's station is the caller's to apply. */
    public void heights(Filter filter, long skip, Predicate<Height> out) {
        sql.each(
                "SELECT message FROM passes CROSS JOIN heights ON pass_id = id WHERE " + Filter.PASS
                        + " ORDER BY mission, cycle, pass, time LIMIT -1 OFFSET " + skip,
                row -> out.test(Codecs.HEIGHT.decode(row.getBytes(1))),
                filter.passValues());
    }

    public void echograms(Filter filter, Predicate<EchogramSlice> out) {
        sql.each(
                "SELECT message FROM passes CROSS JOIN echograms ON pass_id = id WHERE " + Filter.PASS
                        + " ORDER BY mission, cycle, pass, time",
                row -> out.test(Codecs.ECHOGRAM.decode(row.getBytes(1))),
                filter.passValues());
    }

    /** When each stored second of echogram starts. */
    public List<Long> echogramTimes(Filter filter) {
        return sql.list(
                "SELECT time FROM passes CROSS JOIN echograms ON pass_id = id WHERE " + Filter.PASS + " ORDER BY time",
                row -> row.getLong(1),
                filter.passValues());
    }

    /** Levels by station and time. */
    public void levels(Filter filter, long skip, Predicate<Level> out) {
        sql.each(
                "SELECT message FROM levels WHERE " + Filter.PASS_AND_STATION
                        + " ORDER BY station, time LIMIT -1 OFFSET " + skip,
                row -> out.test(Codecs.LEVEL.decode(row.getBytes(1))),
                filter.allValues());
    }

    /** The latest message of each alert, the newest overpass first. */
    public void alerts(Filter filter, long skip, Predicate<SentAlert> out) {
        sql.each(
                "SELECT message, published FROM alerts a WHERE sequence = (SELECT max(sequence) FROM alerts WHERE id = a.id) AND "
                        + Filter.PASS_AND_STATION + " ORDER BY time DESC, id LIMIT -1 OFFSET " + skip,
                row -> out.test(sent(row)),
                filter.allValues());
    }

    /** The latest messages of all alerts, the last sent first. */
    public List<SentAlert> alertMessages(int most) {
        return sql.list(
                "SELECT message, published FROM alerts ORDER BY published DESC, sequence DESC LIMIT ?",
                Queries::sent,
                most);
    }

    /** Every message of one alert, the first first. */
    public List<SentAlert> alertHistory(String id) {
        return sql.list("SELECT message, published FROM alerts WHERE id = ? ORDER BY sequence", Queries::sent, id);
    }

    private static SentAlert sent(ResultSet row) throws SQLException {
        return new SentAlert(Codecs.ALERT.decode(row.getBytes(1)), Instant.ofEpochMilli(row.getLong(2)));
    }

    public List<Rejection> rejections(int most) {
        return sql.list(
                "SELECT message FROM rejections ORDER BY id DESC LIMIT ?",
                row -> Codecs.REJECTION.decode(row.getBytes(1)),
                most);
    }

    /** The passes that changed last. */
    public List<Pass> recentPasses(int most) {
        return passes("SELECT * FROM passes ORDER BY published DESC, id DESC LIMIT ?", most);
    }

    /** Each mission's passes that changed last. */
    public List<Pass> recentPassesOfEachMission(int most) {
        return passes(
                "SELECT * FROM (SELECT *, row_number() OVER (PARTITION BY mission ORDER BY published DESC) AS n FROM passes) WHERE n <= ?",
                most);
    }

    private List<Pass> passes(String selection, int most) {
        return sql.list(
                "SELECT id, mission, cycle, pass, simulated, published, min(second), sum(records), sum(good) FROM ("
                        + selection + ") CROSS JOIN track ON pass_id = id"
                        + " GROUP BY id ORDER BY published DESC, id DESC",
                row -> new Pass(
                        row.getLong(1),
                        row.getString(2),
                        row.getInt(3),
                        row.getInt(4),
                        row.getBoolean(5),
                        row.getLong(6),
                        row.getLong(7) * Times.SECOND,
                        row.getLong(8),
                        row.getLong(9)),
                most);
    }

    public List<TrackPoint> track(Pass pass) {
        return sql.list(
                "SELECT second, latitude, longitude, surge FROM track WHERE pass_id = ? AND latitude IS NOT NULL AND longitude IS NOT NULL ORDER BY second",
                row -> new TrackPoint(
                        row.getLong(1),
                        row.getDouble(2),
                        row.getDouble(3),
                        row.getObject(4) == null ? NaN : row.getDouble(4)),
                pass.id());
    }

    public long lastEvent() {
        return sql.number("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'events'");
    }

    public List<Event> eventsAfter(long id, int most) {
        return sql.list(
                "SELECT id, kind, published, message FROM events WHERE id > ? ORDER BY id LIMIT ?",
                row -> new Event(row.getLong(1), row.getString(2), row.getLong(3), row.getBytes(4)),
                id,
                most);
    }

    @Override
    public void close() {
        sql.close();
    }
}
