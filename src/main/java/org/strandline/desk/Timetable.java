package org.strandline.desk;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.strandline.alert.Alert;
import org.strandline.health.Health;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.mission.Orbit;
import org.strandline.pipeline.Station;
import org.strandline.station.Overpasses;
import org.strandline.store.Database;
import org.strandline.store.Queries;
import org.strandline.text.Internal;
import org.strandline.text.Times;
import org.strandline.waveform.Timeliness;

/** When each station is next overflown, and whose data is late. The missions' orbits are corrected from the data received. */
@Internal
public final class Timetable {
    /** The longest repeat cycle that is forecast, Sentinel-3's, and a day. */
    private static final Duration HORIZON = Duration.ofDays(28);
    /** Older data corrects no orbit, and older overpasses are no longer waited for. */
    private static final Duration MEMORY = Duration.ofDays(14);
    /** Agencies promise 3 to 5 hours for near-real-time products and 36 to 48 for short-time-critical ones. */
    private static final Map<Timeliness, Duration> DUE_AFTER =
            Map.of(Timeliness.NRT, Duration.ofHours(6), Timeliness.STC, Duration.ofHours(60));
    /** Data this near in time to a forecast overpass is that overpass. */
    private static final long MATCH = 120 * Times.SECOND;
    /** Nearer its turn than this, a point's latitude says little of its time. */
    private static final double CLEAR_OF_TURN_DEG = 15;

    /** An overpass whose data should have come. */
    public record Missed(String station, Overpasses.Overpass overpass) {}

    private final Database database;
    private final Supplier<List<Station>> stations;
    private final InstantSource clock;
    private final Health health;
    private final Set<String> metered = new HashSet<>();
    private volatile List<Overpasses> tracks = Overpasses.known();
    private Map<String, Overpasses.Overpass> upcoming = Map.of();
    private Object upcomingFor = "";
    private volatile List<Missed> missed = List.of();
    private volatile Set<String> lateFeeds = Set.of();
    private Object lastSeen = "";

    public Timetable(Database database, Supplier<List<Station>> stations, InstantSource clock, Health health) {
        this.database = database;
        this.stations = stations;
        this.clock = clock;
        this.health = health;
        health.gauge(
                "overpasses.overdue",
                "Overpasses of stations in the last 14 days whose data is late",
                () -> missed.size());
    }

    /** Works the timetable out again, if stations or data have changed, or ten minutes have passed. */
    public void refresh() {
        long now = Times.micros(clock.instant());
        List<Station> current = stations.get();
        try (Queries queries = new Queries(database)) {
            List<Queries.Feed> feeds =
                    queries.feeds().stream().filter(feed -> !feed.simulated()).toList();
            Object seen = List.of(
                    System.identityHashCode(current),
                    feeds.stream().map(feed -> feed.mission() + feed.passes()).toList(),
                    now / (600 * Times.SECOND));
            if (seen.equals(lastSeen)) {
                return;
            }
            lastSeen = seen;
            tracks = corrected(
                    queries,
                    feeds.stream()
                            .filter(feed -> feed.newest() > now - micros(MEMORY))
                            .toList());
            findLate(queries, feeds, feeds.isEmpty() ? List.of() : watched(current), now);
        }
    }

    private static List<Station> watched(List<Station> stations) {
        return stations.stream()
                .filter(station -> station.kind() == Alert.Kind.STATION)
                .toList();
    }

    private static long micros(Duration time) {
        return time.toSeconds() * Times.SECOND;
    }

    private static List<Overpasses> corrected(Queries queries, List<Queries.Feed> feeds) {
        List<Overpasses> all = new ArrayList<>(Overpasses.known());
        for (Mission mission : Missions.all()) {
            Orbit orbit = mission.orbit();
            if (orbit != null && feeds.stream().anyMatch(feed -> feed.mission().equals(mission.id()))) {
                queries.newestHeight(mission.id(), orbit.turningLatitude() - CLEAR_OF_TURN_DEG)
                        .ifPresent(height -> {
                            all.removeIf(track -> track.mission().equals(mission.id()));
                            all.add(Overpasses.through(
                                    mission,
                                    orbit,
                                    height.origin().cycle(),
                                    height.origin().pass(),
                                    height.time(),
                                    height.latitude(),
                                    height.longitude()));
                        });
            }
        }
        return all;
    }

    private void findLate(Queries queries, List<Queries.Feed> feeds, List<Station> watched, long now) {
        List<Missed> found = new ArrayList<>();
        Set<String> late = new HashSet<>();
        for (Queries.Feed feed : feeds) {
            Duration allowed = queries.newestHeight(feed.mission(), 90)
                    .map(height -> DUE_AFTER.get(height.origin().timeliness()))
                    .orElse(null);
            if (allowed == null) {
                continue;
            }
            long due = now - micros(allowed);
            if (feed.newest() < due) {
                late.add(feed.mission());
            }
            if (metered.add(feed.mission())) {
                health.gauge(
                        "feed.overdue",
                        "1 while a mission's newest data is older than its product's delay allows",
                        () -> lateFeeds.contains(feed.mission()) ? 1 : 0,
                        "mission",
                        feed.mission());
            }
            for (Station station : feed.newest() > now - micros(MEMORY) ? watched : List.<Station>of()) {
                crossings(station, feed.mission()::equals, Math.max(feed.oldest(), now - micros(MEMORY)), due)
                        .filter(overpass ->
                                !queries.hasData(feed.mission(), overpass.time() - MATCH, overpass.time() + MATCH))
                        .forEach(overpass -> found.add(new Missed(station.name(), overpass)));
            }
        }
        missed = found;
        lateFeeds = late;
    }

    private Stream<Overpasses.Overpass> crossings(Station station, Predicate<String> missions, long from, long to) {
        return tracks.stream()
                .filter(track -> missions.test(track.mission()))
                .flatMap(track ->
                        track.near(station.area(), station.area().bounds().radiusKm(), from, to).stream())
                .filter(Overpasses.Overpass::crosses);
    }

    /** A station's next overpasses within four weeks. */
    public List<Overpasses.Overpass> next(Station station, int most) {
        long now = Times.micros(clock.instant());
        return crossings(station, mission -> true, now, now + micros(HORIZON))
                .sorted(Comparator.comparingLong(Overpasses.Overpass::time))
                .limit(most)
                .toList();
    }

    /** The first of them for each station that has one. A long list takes a while, so it is worked out only when asked for. */
    public synchronized Map<String, Overpasses.Overpass> upcoming() {
        long now = Times.micros(clock.instant());
        List<Station> current = stations.get();
        Object basis = List.of(System.identityHashCode(current), System.identityHashCode(tracks));
        boolean fresh = !basis.equals(upcomingFor);
        Map<String, Overpasses.Overpass> first = new HashMap<>();
        for (Station station : watched(current)) {
            Overpasses.Overpass known = upcoming.get(station.name());
            (fresh || known != null && known.time() <= now ? first(station, now) : Optional.ofNullable(known))
                    .ifPresent(overpass -> first.put(station.name(), overpass));
        }
        upcoming = first;
        upcomingFor = basis;
        return first;
    }

    private Optional<Overpasses.Overpass> first(Station station, long now) {
        long end = now + micros(HORIZON);
        for (long from = now, step = micros(Duration.ofDays(2)); from < end; from += step, step *= 2) {
            Optional<Overpasses.Overpass> found = crossings(station, mission -> true, from, Math.min(end, from + step))
                    .min(Comparator.comparingLong(Overpasses.Overpass::time));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    public List<Missed> missed() {
        return missed;
    }

    public boolean isLate(String mission) {
        return lateFeeds.contains(mission);
    }
}
