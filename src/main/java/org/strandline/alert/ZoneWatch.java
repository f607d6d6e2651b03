package org.strandline.alert;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strandline.math.Geo;
import org.strandline.station.Area;
import org.strandline.station.Level;
import org.strandline.text.Times;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Quality;

/**
 * How long an anomaly has lasted along one overpass of a zone. It takes one level a second and stays the same size.
 *
 * @param rank of the product being followed
 * @param fired whether that product has crossed a threshold yet
 * @param revisited whether that product has passed the place of the standing alert
 * @param sent the last message about this overpass
 */
public record ZoneWatch(
        String zone,
        int overpass,
        int rank,
        long lastTime,
        List<Run> runs,
        boolean fired,
        boolean revisited,
        @Nullable Alert sent) {
    /** Seconds without a good height that a run survives. */
    public static final int LONGEST_GAP = 6;

    /** A stretch of track beyond one threshold. */
    public record Run(Alert.Direction direction, Severity severity, double latitude, double longitude, int count) {}

    public static ZoneWatch begin(String zone, int overpass) {
        return new ZoneWatch(zone, overpass, -1, 0, List.of(), false, false, null);
    }

    /** Takes the level of the next second of track. */
    public ZoneWatch advance(Rule rule, Level level, double latitude, double longitude, Consumer<Alert> out) {
        boolean sameProduct = level.origin().rank() == rank;
        boolean nowRevisited = sameProduct && revisited
                || sent != null
                        && level.origin().rank() > sent.origin().rank()
                        && Math.abs(level.time() - sent.time()) <= 2 * Times.SECOND;
        boolean nowFired = sameProduct && fired;
        if (level.count() == 0) {
            return new ZoneWatch(
                    zone,
                    overpass,
                    level.origin().rank(),
                    lastTime,
                    sameProduct ? runs : List.of(),
                    nowFired,
                    nowRevisited,
                    sent);
        }
        boolean continues =
                sameProduct && level.time() > lastTime && level.time() - lastTime <= LONGEST_GAP * Times.SECOND;
        List<Run> extended = new ArrayList<>();
        Optional<Alert> message = Optional.empty();
        for (Rule.Breach breach :
                rule.breaches(rule.quantity().of(level.waterLevel(), level.surge()), level.uncertainty())) {
            Run run = runs.stream()
                    .filter(old ->
                            continues && old.direction() == breach.direction() && old.severity() == breach.severity())
                    .findFirst()
                    .orElse(new Run(breach.direction(), breach.severity(), latitude, longitude, 0));
            extended.add(new Run(
                    run.direction(), run.severity(), run.latitude(), run.longitude(), run.count() + level.count()));
            double length = Geo.distanceKm(run.latitude(), run.longitude(), latitude, longitude);
            boolean news = sent == null
                    || sent.state() == Alert.State.CANCELLED
                    || breach.severity().compareTo(sent.severity()) > 0
                    || level.origin().rank() > sent.origin().rank();
            if (length >= rule.lengthKm() && run.count() + level.count() >= rule.fewestRecords()) {
                nowFired = true;
                Area.Circle area = new Area.Circle(
                        (latitude + run.latitude()) / 2,
                        Geo.wrap(longitude + Geo.wrap(run.longitude() - longitude) / 2),
                        length / 2);
                message = news ? Alert.next(sent, level, breach, Alert.Kind.ZONE, area) : message;
            }
        }
        message.ifPresent(out);
        return new ZoneWatch(
                zone,
                overpass,
                level.origin().rank(),
                level.time(),
                extended,
                nowFired,
                nowRevisited,
                message.orElse(sent));
    }

    /** The track has left the zone or ended. An alert that a revision went past without confirming is cancelled. */
    public ZoneWatch leave(Origin origin, Consumer<Alert> out) {
        if (sent == null || fired || !revisited || origin.rank() != rank) {
            return this;
        }
        Level nothing = new Level(
                zone, origin, overpass, sent.time(), NaN, NaN, NaN, 0, Quality.BAD, "", sent.recipe(), sent.version());
        Optional<Alert> cancellation = Alert.next(sent, nothing, null, Alert.Kind.ZONE, sent.area());
        cancellation.ifPresent(out);
        return new ZoneWatch(zone, overpass, rank, lastTime, runs, false, false, cancellation.orElse(sent));
    }
}
