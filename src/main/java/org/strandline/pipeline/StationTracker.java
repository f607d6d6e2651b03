package org.strandline.pipeline;

import static java.lang.Double.NaN;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.strandline.alert.Alert;
import org.strandline.alert.ZoneWatch;
import org.strandline.math.Stats;
import org.strandline.sealevel.Height;
import org.strandline.sealevel.SeaLevel;
import org.strandline.sealevel.Source;
import org.strandline.station.Basis;
import org.strandline.station.Estimate;
import org.strandline.station.Level;
import org.strandline.station.LevelMethod;
import org.strandline.station.Sample;
import org.strandline.text.Labels;
import org.strandline.text.Resources;
import org.strandline.text.Times;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Quality;
import org.strandline.waveform.Waveform;

/** Follows one pass through the stations and zones, and gives their levels and alerts. */
final class StationTracker {
    private static final long SAME_OVERPASS = 2 * Times.HOUR;

    private final Pipeline pipeline;
    private final PassStore store;
    private final Events events;
    private final List<Long> overpasses;
    private final Map<Visit.Id, Station> open = new LinkedHashMap<>();
    private final Map<Visit.Id, ZoneWatch> zones = new LinkedHashMap<>();

    private boolean changed;

    StationTracker(Pipeline pipeline, PassStore store, Events events, PassState state) {
        this.pipeline = pipeline;
        this.store = store;
        this.events = events;
        overpasses = new ArrayList<>(state.overpasses());
        state.openVisits()
                .forEach(id -> pipeline.index().named(id.station()).ifPresent(station -> open.put(id, station)));
        state.zones().forEach(watch -> zones.put(new Visit.Id(watch.zone(), watch.overpass()), watch));
    }

    PassState state(Coverage coverage, long doneUntil) {
        return new PassState(
                coverage.spans(),
                doneUntil,
                List.copyOf(overpasses),
                List.copyOf(open.keySet()),
                List.copyOf(zones.values()));
    }

    Sample sample(Station station, Waveform record, Height height, double[] power) {
        float[] kept =
                new float[pipeline.recipeOf(station).level().needsWaveforms() && height.good() ? power.length : 0];
        for (int k = 0; k < kept.length; k++) {
            kept[k] = (float) power[k];
        }
        SeaLevel sea = height.sea();
        Site site = station.site();
        double tide = sea.waterLevel() - sea.surge();
        String tideSource = sea.tideSource();
        // A surge is measured from the mean sea surface, so above the geoid there is none.
        if (site.tide() != null && !sea.mssSource().isEmpty() && !height.flags().contains(Flag.INLAND_WATER)) {
            tide = site.tide().at(height.time());
            tideSource = String.valueOf(requireNonNull(site.tideFile()).getFileName());
        }
        return new Sample(
                height.time(),
                height.origin().rank(),
                height.good() ? sea.waterLevel() + site.offset() : NaN,
                (float) (tide + site.offset()),
                height.uncertainty(),
                height.coastKm(),
                (float) station.area().bounds().distanceKm(height.latitude(), height.longitude()),
                (float) height.gate(),
                kept,
                (float) doubt(record, tideSource, sea),
                tideSource);
    }

    /** Where a product's two tides or two mean surfaces disagree, as they do at coasts, either can pass for a surge. */
    private static double doubt(Waveform record, String tideSource, SeaLevel sea) {
        String own = Labels.of(Source.PRODUCT);
        return Math.hypot(
                        own.equals(tideSource) ? Stats.orElse(record.auxiliary().tideSpread(), 0) : 0,
                        own.equals(sea.mssSource())
                                ? Stats.orElse(record.auxiliary().mssSpread(), 0)
                                : 0)
                / Math.sqrt(2);
    }

    /** Takes the samples of one block that lie inside a station; {@code place} is the record of the middle one. */
    void add(Station station, Waveform place, List<Sample> samples, boolean revision) {
        Visit.Id id = new Visit.Id(station.name(), overpass(place.time()));
        Visit fresh = new Visit(id, place.origin(), place.instrument().gateLength(), List.of(), null);
        if (station.kind() == Alert.Kind.ZONE) {
            Level level = level(station, fresh.plus(place.origin(), samples, revision), LevelMethod.MEDIAN);
            zones.put(
                    id,
                    zones.getOrDefault(id, ZoneWatch.begin(id.station(), id.overpass()))
                            .advance(
                                    station.rule(),
                                    level,
                                    place.latitude(),
                                    place.longitude(),
                                    zones.values(),
                                    events::alert));
        } else {
            store.saveVisit(store.visit(id).orElse(fresh).plus(place.origin(), samples, revision));
        }
        open.put(id, station);
        changed = true;
    }

    /** Whether its state has changed since this was last asked. */
    boolean takeChanged() {
        boolean was = changed;
        changed = false;
        return was;
    }

    private int overpass(long time) {
        for (int i = overpasses.size() - 1; i >= 0; i--) {
            if (Math.abs(overpasses.get(i) - time) < SAME_OVERPASS) {
                return i;
            }
        }
        overpasses.add(time);
        return overpasses.size() - 1;
    }

    /** Closes the visits of the stations that the track has left by this record; all of them if it has ended. */
    void leave(Waveform last, boolean ended) {
        if (open.isEmpty() || !ended && Double.isNaN(last.latitude() + last.longitude())) {
            return;
        }
        for (Map.Entry<Visit.Id, Station> entry : List.copyOf(open.entrySet())) {
            Visit.Id id = entry.getKey();
            Station station = entry.getValue();
            if (ended || !station.area().surrounds(last.latitude(), last.longitude())) {
                zones.computeIfPresent(id, (same, watch) -> watch.leave(last.origin(), events::alert));
                store.visit(id).ifPresent(visit -> close(station, visit));
                open.remove(id);
                changed = true;
            }
        }
    }

    /** Empties every level of the pass and cancels its alerts. */
    void withdraw() {
        zones.replaceAll((id, watch) -> watch.withdraw(events::alert));
        for (Visit visit : store.visits()) {
            if (!visit.samples().isEmpty()) {
                Level nothing = new Level(
                        visit.id().station(),
                        visit.origin(),
                        visit.id().overpass(),
                        visit.samples().get(visit.samples().size() / 2).time(),
                        NaN,
                        NaN,
                        NaN,
                        0,
                        Quality.BAD,
                        "withdrawn",
                        pipeline.recipe().label(),
                        Resources.VERSION);
                events.level(nothing);
                Optional<Alert> cancellation = Optional.ofNullable(visit.sent())
                        .flatMap(sent -> Alert.next(sent, nothing, null, sent.kind(), sent.area()));
                cancellation.ifPresent(events::alert);
                store.saveVisit(new Visit(
                        visit.id(), visit.origin(), visit.gateLength(), List.of(), cancellation.orElse(visit.sent())));
            }
        }
    }

    private void close(Station station, Visit visit) {
        Level level = level(station, visit, pipeline.recipeOf(station).level());
        events.level(level.with(level.count(), station.rule().whyNoAlert(level)));
        Alert.next(
                        visit.sent(),
                        level,
                        station.rule().judge(level),
                        Alert.Kind.STATION,
                        station.area().bounds())
                .ifPresent(alert -> {
                    events.alert(alert);
                    store.saveVisit(new Visit(visit.id(), visit.origin(), visit.gateLength(), visit.samples(), alert));
                });
    }

    private Level level(Station station, Visit visit, LevelMethod method) {
        Estimate estimate = method.estimate(
                        visit.samples(),
                        visit.gateLength(),
                        pipeline.recipeOf(station).options().threshold())
                .doubted();
        List<Sample> timed = estimate.kept().isEmpty() ? visit.samples() : estimate.kept();
        return new Level(
                station.name(),
                visit.origin(),
                visit.id().overpass(),
                timed.get(timed.size() / 2).time(),
                estimate.level(),
                estimate.surge(),
                estimate.uncertainty(),
                estimate.kept().size(),
                estimate.qualityAt(visit.origin().rate()),
                Labels.of(method),
                pipeline.recipeOf(station).label(),
                Resources.VERSION,
                new Basis(
                        station.site().datum(),
                        station.site().offset(),
                        timed.get(timed.size() / 2).tideSource()),
                "");
    }
}
