package org.strandline.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.strandline.echogram.Block;
import org.strandline.math.Geo;
import org.strandline.station.Area;
import org.strandline.troposphere.Atmosphere;
import org.strandline.waveform.Waveform;

/** What is the same for every pass: the recipe, the stations and the weather. Thread-safe. */
public record Pipeline(Recipe recipe, List<Station> stations, Supplier<Atmosphere> atmosphere) {
    public Pipeline(Recipe recipe, List<Station> stations) {
        this(recipe, stations, () -> Atmosphere.NONE);
    }

    /** Processes records of any passes, in order, and ends each pass. */
    public void process(Iterable<Waveform> records, Events events) {
        Map<String, PassProcessor> passes = new LinkedHashMap<>();
        for (Waveform record : records) {
            passes.computeIfAbsent(record.origin().key(), key -> new PassProcessor(this, PassStore.inMemory(), events))
                    .accept(record);
        }
        passes.values().forEach(PassProcessor::flush);
    }

    Recipe recipeOf(Station station) {
        return Objects.requireNonNullElse(station.recipe(), recipe);
    }

    /** The stations that a block may touch. */
    List<Station> near(Block block) {
        if (stations.isEmpty()) {
            return stations;
        }
        List<Waveform> placed = block.records().stream()
                .filter(record -> !Double.isNaN(record.latitude() + record.longitude()))
                .toList();
        if (placed.isEmpty()) {
            return List.of();
        }
        Waveform first = placed.get(0);
        double length = placed.stream()
                .mapToDouble(record ->
                        Geo.distanceKm(first.latitude(), first.longitude(), record.latitude(), record.longitude()))
                .max()
                .orElse(0);
        return stations.stream()
                .filter(station -> {
                    Area.Circle bounds = station.area().bounds();
                    return new Area.Circle(bounds.latitude(), bounds.longitude(), bounds.radiusKm() + length + 1)
                            .contains(first.latitude(), first.longitude());
                })
                .toList();
    }
}
