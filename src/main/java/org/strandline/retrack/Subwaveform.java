package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.List;

/** Thresholds each meaningful rise against its own maximum, and takes the first or the mean of all. */
record Subwaveform(double share, boolean firstOnly) implements Retracker {
    @Override
    public Retrack retrack(Echo echo) {
        List<Rise> rises = Rise.in(echo);
        double gate = rises.stream()
                .limit(firstOnly ? 1 : rises.size())
                .mapToDouble(rise -> rise.crossing(echo.power(), share))
                .average()
                .orElse(NaN);
        return Retrack.at(
                echo, gate, rises.isEmpty() ? NaN : echo.power()[rises.get(0).last()]);
    }
}
