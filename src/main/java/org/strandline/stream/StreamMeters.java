package org.strandline.stream;

import io.micrometer.core.instrument.Counter;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.strandline.alert.Alert;
import org.strandline.health.Health;
import org.strandline.health.RejectRate;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;
import org.strandline.text.Labels;
import org.strandline.waveform.Quality;

/** The stream's metrics. They count work done, so a transaction that is repeated counts twice. */
final class StreamMeters {
    private final Health health;
    private final RejectRate rejectRate = new RejectRate(InstantSource.system());
    private final Counter duplicates;
    private final Counter rejected;
    private final Map<String, MissionMeters> missions = new ConcurrentHashMap<>();

    private record MissionMeters(AtomicLong lastSeen, List<Counter> heights) {}

    StreamMeters(Health health) {
        this.health = health;
        duplicates = health.counter("duplicates", "Records dropped as seen before, or as older than a revision");
        rejected = health.counter("rejected", "Input that was refused", "kind", "message");
        health.check("messages", rejectRate::problem);
    }

    void taken(boolean fresh) {
        rejectRate.accepted();
        if (!fresh) {
            duplicates.increment();
        }
    }

    void duplicateFile() {
        health.counter("duplicate.files", "Files of which a pass was dropped whole as seen before")
                .increment();
    }

    void rejected() {
        rejectRate.rejected();
        rejected.increment();
    }

    void height(Height height, long nowMillis) {
        MissionMeters meters = missions.computeIfAbsent(height.origin().mission(), mission -> {
            AtomicLong lastSeen = new AtomicLong();
            health.gauge(
                    "last.height.timestamp.seconds",
                    "When the last height was made",
                    () -> lastSeen.get() / 1e3,
                    "mission",
                    mission);
            return new MissionMeters(
                    lastSeen,
                    Labels.all(Quality.class).stream()
                            .map(quality ->
                                    health.counter("heights", "Heights made", "mission", mission, "quality", quality))
                            .toList());
        });
        meters.lastSeen().lazySet(nowMillis);
        meters.heights().get(height.quality().ordinal()).increment();
    }

    void level(Level level) {
        health.counter("levels", "Levels made", "quality", Labels.of(level.quality()))
                .increment();
    }

    void alert(Alert alert) {
        health.counter(
                        "alerts",
                        "Alert messages made",
                        "severity",
                        Labels.of(alert.severity()),
                        "state",
                        Labels.of(alert.state()))
                .increment();
    }
}
