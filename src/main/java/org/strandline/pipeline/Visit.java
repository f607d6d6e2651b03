package org.strandline.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strandline.alert.Alert;
import org.strandline.station.Sample;
import org.strandline.waveform.Origin;

/** The heights of one overpass inside one station, and the last message about it. Kept so that a revision can follow. */
public record Visit(
        Id id,
        Origin origin,
        double gateLength,
        List<Sample> samples,
        @Nullable Alert sent) {
    /** Further heights of one overpass are left out of the level: 600 km of track. */
    public static final int MOST_SAMPLES = 2000;

    /** Which visit of a pass. */
    public record Id(String station, int overpass) {}

    /** Adds consecutive samples of one product, in place of those that it revises. */
    Visit plus(Origin from, List<Sample> more, boolean revision) {
        long first = more.get(0).time() - from.reach();
        long last = more.get(more.size() - 1).time() + from.reach();
        List<Sample> all = Stream.concat(
                        samples.stream()
                                .filter(old -> !revision
                                        || old.rank() > from.rank()
                                        || old.time() < first
                                        || old.time() > last),
                        more.stream())
                .sorted(Comparator.comparingLong(Sample::time))
                .limit(MOST_SAMPLES)
                .toList();
        return new Visit(id, samples.isEmpty() || !origin.revises(from) ? from : origin, gateLength, all, sent);
    }
}
