package org.strandline.product;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.strandline.math.Stats;
import org.strandline.text.Times;

/**
 * Finds the stretches of a file whose orbit or range is off as a whole. Neighbouring records cannot show that, but the deep sea
 * does: no storm, eddy or tsunami holds 1,500 km of it far from its mean level.
 */
final class OrbitCheck {
    /** Seconds of track, about 1,500 km. */
    private static final int SPAN = 250;

    private static final int FEWEST = 170;
    private static final int STRIDE = 25;
    /** A strong El Nino reaches 0.35 m. */
    private static final double WORST_MEDIAN_M = 0.4;
    /** How far a verdict reaches, over shelves and land: half a pass. */
    private static final long REACH = 1700 * Times.SECOND;

    private final NavigableMap<Long, Double> bySecond = new TreeMap<>();
    private final NavigableMap<Long, Boolean> verdicts = new TreeMap<>();
    private boolean anyOff;

    /** Takes the sea level anomaly of a record over deep water. */
    void add(long time, double anomaly) {
        if (!Double.isNaN(anomaly)) {
            bySecond.putIfAbsent(time / Times.SECOND * Times.SECOND, anomaly);
        }
    }

    /** Judges what was added. */
    void finish() {
        long[] times = bySecond.keySet().stream().mapToLong(Long::longValue).toArray();
        double[] anomalies =
                bySecond.values().stream().mapToDouble(Double::doubleValue).toArray();
        bySecond.clear();
        for (int middle = STRIDE / 2; middle < times.length; middle += STRIDE) {
            int from = middle;
            int to = middle + 1;
            while (to - from < SPAN) {
                long before = from > 0 ? times[middle] - times[from - 1] : Long.MAX_VALUE;
                long after = to < times.length ? times[to] - times[middle] : Long.MAX_VALUE;
                if (Math.min(before, after) > REACH) {
                    break;
                }
                if (before < after) {
                    from--;
                } else {
                    to++;
                }
            }
            boolean off = to - from >= FEWEST
                    && Math.abs(Stats.median(Arrays.copyOfRange(anomalies, from, to))) > WORST_MEDIAN_M;
            verdicts.put(times[middle], off);
            anyOff |= off;
        }
    }

    /** Whether the deep sea just before or just after this time is off. */
    boolean isOff(long time) {
        return anyOff
                && Stream.of(verdicts.floorEntry(time), verdicts.higherEntry(time))
                        .anyMatch(verdict ->
                                verdict != null && verdict.getValue() && Math.abs(verdict.getKey() - time) <= REACH);
    }
}
