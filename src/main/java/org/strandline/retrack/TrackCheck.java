package org.strandline.retrack;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.strandline.math.Stats;
import org.strandline.text.Internal;
import org.strandline.waveform.Waveform;

/**
 * Holds a height against those just before and after it, for methods that have no other way to notice land. At a real
 * step in sea level a record still agrees with one side.
 */
@Internal
public final class TrackCheck {
    private static final long REACH = 400_000;
    private static final double LIMIT_M = 0.45;
    private static final int FEWEST = 3;

    private TrackCheck() {}

    /** {@code ranges} gives the range of a row of the window, or NaN. */
    public static boolean strays(Echo echo, double swh, IntToDoubleFunction ranges) {
        List<Waveform> rows = echo.window().rows();
        IntToDoubleFunction height = row -> (rows.get(row).altitude() - ranges.applyAsDouble(row))
                - rows.get(row).referenceSurface();
        double own = height.applyAsDouble(echo.row());
        double limit = LIMIT_M * Stats.clamp(Stats.orElse(swh, 0) / 5, 1, 2);
        for (int side = -1; side <= 1; side += 2) {
            int known = 0;
            int agreeing = 0;
            for (int row = echo.row() + side;
                    row >= 0
                            && row < rows.size()
                            && Math.abs(rows.get(row).time() - echo.record().time()) <= REACH;
                    row += side) {
                known++;
                agreeing += Math.abs(height.applyAsDouble(row) - own) <= limit ? 1 : 0;
            }
            // A side without records, as at the end of a file, cannot speak against it.
            if (known < FEWEST || 3 * agreeing >= 2 * known) {
                return false;
            }
        }
        return !Double.isNaN(own);
    }
}
