package org.strandline.retrack.empirical;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.strandline.math.Stats;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Threshold;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** A logistic curve on the first meaningful rise (Amini et al. 2024). The gate is its midpoint. */
@Internal
public final class Logistic {
    private static final double STEEPNESS = 3;
    private static final int STEPS_PER_GATE = 10;

    private Logistic() {}

    public static Retrack analytic(Echo echo) {
        List<Rise> rises = Rise.in(echo);
        if (rises.isEmpty()) {
            return Retrack.failed(Flag.FIT_FAILED);
        }
        Rise rise = rises.get(0);
        double[] power = echo.power();
        double noise = Threshold.noise(echo);
        double height = power[rise.last()] - noise;
        SimpleRegression line = new SimpleRegression();
        for (int k = rise.first(); k < rise.last(); k++) {
            double logit = Math.log(height / (power[k] - noise) - 1);
            if (Double.isFinite(logit)) {
                line.addData(k, logit);
            }
        }
        return Retrack.at(echo, line.getSlope() < 0 ? -line.getIntercept() / line.getSlope() : NaN, height);
    }

    public static Retrack numeric(Echo echo) {
        List<Rise> rises = Rise.in(echo);
        if (rises.isEmpty()) {
            return Retrack.failed(Flag.FIT_FAILED);
        }
        Rise rise = rises.get(0);
        double[] measured = Arrays.copyOfRange(echo.power(), rise.first(), rise.last() + 1);
        double[] curve = new double[measured.length];
        double best = 0;
        double gate = NaN;
        for (int step = 0; step <= STEPS_PER_GATE * (measured.length - 1); step++) {
            double middle = (double) step / STEPS_PER_GATE;
            Arrays.setAll(curve, k -> 1 / (1 + Math.exp(-STEEPNESS * (k - middle))));
            double correlation = Stats.correlation(measured, curve);
            if (correlation > best) {
                best = correlation;
                gate = rise.first() + middle;
            }
        }
        return Retrack.at(echo, gate, measured[measured.length - 1] - Threshold.noise(echo));
    }
}
