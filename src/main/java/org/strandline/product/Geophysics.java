package org.strandline.product;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import org.strandline.math.Stats;
import org.strandline.waveform.Surface;

/** The corrections and flags of one page's records: from their own file, or from the Level 2 granules that cover their times. */
record Geophysics(List<Columns> sources, int records) {
    /** Each record takes the first source that has a value for it. */
    double[] read(String quantity) {
        double[] values = new double[records];
        Arrays.fill(values, NaN);
        for (Columns source : sources) {
            double[] own = source.read(quantity);
            for (int i = 0; i < records; i++) {
                values[i] = Stats.orElse(values[i], own[i]);
            }
        }
        return values;
    }

    boolean[] when(String state) {
        boolean[] holds = new boolean[records];
        for (Columns source : sources) {
            boolean[] own = source.when(state);
            for (int i = 0; i < records; i++) {
                holds[i] |= own[i];
            }
        }
        return holds;
    }

    Surface[] surfaces() {
        Surface[] surfaces = new Surface[records];
        Arrays.fill(surfaces, Surface.UNKNOWN);
        double[] coast = read("coast_m");
        for (Columns source : sources) {
            List<Surface> meanings = source.layout().surfaces();
            double doubt = source.layout().shoreDoubt();
            double[] codes = source.read("surface");
            for (int i = 0; i < records; i++) {
                if (surfaces[i] == Surface.UNKNOWN && codes[i] >= 0 && codes[i] < meanings.size()) {
                    // Surface masks are coarse; the signed distance knows better.
                    surfaces[i] = meanings.get((int) codes[i]) == Surface.OCEAN && coast[i] < -doubt
                            ? Surface.LAND
                            : meanings.get((int) codes[i]);
                }
            }
        }
        return surfaces;
    }
}
