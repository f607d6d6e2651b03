package org.strandline.retrack.empirical;

import static java.lang.Double.NaN;

import java.util.List;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.text.Internal;

/** Thresholds each meaningful rise against its own maximum, and takes the first or the mean of all. */
@Internal
public record Subwaveform(double share, boolean firstOnly) implements Retracker {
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
