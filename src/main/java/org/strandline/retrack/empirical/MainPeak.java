package org.strandline.retrack.empirical;

import java.util.Arrays;
import org.strandline.math.Stats;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.Threshold;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/**
 * Thresholds the first strong peak of the echo's brightest group. Calm water outshines the land around it, whose weaker
 * echoes come earlier and mislead a search from the first gate; brighter water off to the side comes a little later.
 */
@Internal
public record MainPeak(double share) implements Retracker {
    private static final int GROUP_GATES = 6;
    private static final double STRONG = 0.4;

    @Override
    public Retrack retrack(Echo echo) {
        double[] power = echo.power();
        int from = echo.instrument().leadingMargin();
        int highest = Stats.argMax(power, from, echo.instrument().usableEnd());
        int peak = Math.max(from, highest - GROUP_GATES);
        while (peak < highest && (power[peak] < STRONG * power[highest] || power[peak + 1] > power[peak])) {
            peak++;
        }
        double level = share * power[peak];
        int below = peak;
        while (below > from && power[below] > level) {
            below--;
        }
        // A clipped top widens the peak, and the surface seems higher than it is.
        boolean clipped =
                Arrays.stream(power).filter(value -> value >= power[highest]).count() > 1;
        return Retrack.at(echo, Threshold.crossing(power, below, peak + 1, level), power[peak])
                .flagIf(clipped, Flag.SATURATED);
    }
}
