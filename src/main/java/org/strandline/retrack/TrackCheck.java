package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Optional;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Waveform;

/**
 * Holds a height against those just before and after it. At a real step in sea level a record still agrees with one side, and
 * on a steady slope with the line through its neighbours, so the size of a surge never counts against it.
 */
@Internal
public final class TrackCheck {
    /** At a high rate: 2.5 km to either side, in microseconds; and five times the noise of a plain fit, in metres. */
    private static final long FAST_REACH = 400_000;

    private static final double FAST_LIMIT_M = 0.45;
    /** At 1 Hz: what the sea and the mean surface's errors change in 7 km, with the noise. */
    private static final double SLOW_LIMIT_M = 0.22;
    /** The limit grows by this share with each further second. */
    private static final double GROWTH_A_SECOND = 0.3;
    /** Limits double between this wave height and twice it, in metres. */
    private static final double ORDINARY_SWH_M = 5;

    private static final int FEWEST = 3;

    private TrackCheck() {}

    /** A height that is nearly level along the track. */
    public static double height(Waveform record, double range) {
        return record.altitude() - range - record.referenceSurface();
    }

    /** Why the row's height cannot be trusted, if so. {@code heights} has that of each row of the window, or NaN. */
    public static Optional<Flag> objection(Window window, int row, double own, double[] heights, double swh) {
        double roughness = Stats.clamp(Stats.orElse(swh, 0) / ORDINARY_SWH_M, 1, 2);
        return Double.isNaN(own)
                ? Optional.empty()
                : window.rows().get(row).origin().rate() == 1
                        ? slow(window.rows(), row, own, heights, SLOW_LIMIT_M * roughness)
                        : fast(window.rows(), row, own, heights, FAST_LIMIT_M * roughness);
    }

    private static Optional<Flag> fast(List<Waveform> rows, int row, double own, double[] heights, double limit) {
        int sides = 0;
        int usable = 0;
        for (int side = -1; side <= 1; side += 2) {
            int present = 0;
            int agreeing = 0;
            for (int other = row + side;
                    other >= 0
                            && other < rows.size()
                            && Math.abs(rows.get(other).time() - rows.get(row).time()) <= FAST_REACH;
                    other += side) {
                present++;
                usable += Double.isNaN(heights[other]) ? 0 : 1;
                agreeing += Math.abs(heights[other] - own) <= limit ? 1 : 0;
            }
            if (present >= FEWEST && 3 * agreeing >= 2 * present) {
                return Optional.empty();
            }
            sides += present >= FEWEST ? 1 : 0;
        }
        // A record without neighbours, as in a subset, has nothing to speak against it.
        return sides == 0 ? Optional.empty() : Optional.of(usable == 0 ? Flag.ISOLATED : Flag.OUTLIER);
    }

    private static Optional<Flag> slow(List<Waveform> rows, int row, double own, double[] heights, double limit) {
        double[][] nearest = new double[2][];
        int usable = 0;
        int agreeingAll = 0;
        for (int side = -1; side <= 1; side += 2) {
            double[] seconds = new double[FEWEST];
            double[] above = new double[FEWEST];
            int count = 0;
            int agreeing = 0;
            for (int other = row + side; other >= 0 && other < rows.size() && count < FEWEST; other += side) {
                if (!Double.isNaN(heights[other])) {
                    seconds[count] =
                            Math.abs(rows.get(other).time() - rows.get(row).time()) / 1e6;
                    above[count] = heights[other] - own;
                    agreeing += Math.abs(above[count]) <= limit * (1 + GROWTH_A_SECOND * (seconds[count] - 1)) ? 1 : 0;
                    count++;
                }
            }
            if (agreeing >= 2
                    || count == FEWEST
                            && isOnLine(seconds[0], above[0], seconds[1], above[1], limit)
                            && isOnLine(seconds[1], above[1], seconds[2], above[2], 2 * limit)) {
                return Optional.empty();
            }
            nearest[(side + 1) / 2] = count == 0 ? new double[] {NaN, NaN} : new double[] {side * seconds[0], above[0]};
            usable += count;
            agreeingAll += agreeing;
        }
        boolean between = isOnLine(nearest[0][0], nearest[0][1], nearest[1][0], nearest[1][1], limit);
        return between || rows.size() < FEWEST || usable == 1 && agreeingAll == 1
                ? Optional.empty()
                : Optional.of(usable == 0 ? Flag.ISOLATED : Flag.OUTLIER);
    }

    /** Whether the line through two neighbours, each as seconds away and metres above, passes the record itself. */
    private static boolean isOnLine(double timeA, double aboveA, double timeB, double aboveB, double limit) {
        return Math.abs(aboveA - timeA * (aboveB - aboveA) / (timeB - timeA)) <= limit;
    }
}
