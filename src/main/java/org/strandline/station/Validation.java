package org.strandline.station;

import static java.lang.Double.NaN;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.strandline.math.Stats;
import org.strandline.waveform.Quality;

/** Levels paired with a gauge. Lengths are metres. */
public record Validation(List<Match> matches) {
    /** One overpass. */
    public record Match(long time, double satellite, double gauge) {}

    /** Pairs water levels, by time, with the gauge; those it does not cover are left out. */
    public static Validation of(SortedMap<Long, Double> levels, GaugeSeries gauge) {
        long gap = gauge.longestGap();
        return new Validation(levels.entrySet().stream()
                .map(level -> new Match(level.getKey(), level.getValue(), gauge.at(level.getKey(), gap)))
                .filter(match -> Double.isFinite(match.satellite() + match.gauge()))
                .toList());
    }

    /** The same for those of a station's levels that are good. */
    public static Validation of(Collection<Level> levels, GaugeSeries gauge) {
        SortedMap<Long, Double> good = new TreeMap<>();
        levels.stream()
                .filter(level -> level.quality() == Quality.GOOD)
                .forEach(level -> good.put(level.time(), level.waterLevel()));
        return of(good, gauge);
    }

    public int count() {
        return matches.size();
    }

    /** Satellite minus gauge; mostly the difference of their datums. */
    public double bias() {
        return Stats.mean(column(match -> match.satellite() - match.gauge()));
    }

    /** The RMS difference after each series loses its mean; NaN for fewer than two pairs. */
    public double ubRmse() {
        return count() < 2 ? NaN : Stats.deviation(column(match -> match.satellite() - match.gauge()));
    }

    public double correlation() {
        return Stats.correlation(column(Match::satellite), column(Match::gauge));
    }

    public double[] column(ToDoubleFunction<Match> value) {
        return matches.stream().mapToDouble(value).toArray();
    }
}
