package org.strandline.station;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.text.Times;

/** A tide or lake gauge's levels in metres, in order of time (microseconds since 1970). Never write to the arrays. */
public record GaugeSeries(long[] times, double[] levels) {
    /** Of several readings at one time the first is kept. */
    public static GaugeSeries of(SortedMap<Long, Double> readings) {
        return new GaugeSeries(
                readings.keySet().stream().mapToLong(Long::longValue).toArray(),
                readings.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The longest gap to interpolate across: two and a half of the gauge's usual steps, but at least an hour. */
    public long longestGap() {
        double step = Stats.median(IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray());
        return (long) Math.max(Times.HOUR, Stats.orElse(2.5 * step, 0));
    }

    /** The level at a time; NaN outside the series or inside a longer gap. */
    public double at(long time, long longestGap) {
        int found = Arrays.binarySearch(times, time);
        if (found >= 0) {
            return levels[found];
        }
        int after = -found - 1;
        if (after == 0 || after == times.length || times[after] - times[after - 1] > longestGap) {
            return NaN;
        }
        return Stats.at(levels, after - 1 + (double) (time - times[after - 1]) / (times[after] - times[after - 1]));
    }
}
