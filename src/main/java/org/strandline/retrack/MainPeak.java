package org.strandline.retrack;

import org.strandline.math.Stats;

/**
 * Thresholds the rise to the strongest peak, searching back from its top. Calm water outshines the land around it,
 * whose weaker echoes come earlier and mislead a search from the first gate.
 */
record MainPeak(double share) implements Retracker {
    @Override
    public Retrack retrack(Echo echo) {
        double[] power = echo.power();
        int from = echo.instrument().leadingMargin();
        int peak = Stats.argMax(power, from, echo.instrument().usableEnd());
        double level = share * power[peak];
        int below = peak;
        while (below > from && power[below] > level) { below--; }
        return Retrack.at(echo, Threshold.crossing(power, below, peak + 1, level), power[peak]);
    }
}
