package org.strandline.retrack.brown;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.BrownModel;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.Threshold;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** The adaptive leading-edge sub-waveform retracker (Passaro et al. 2014, recalled), with its window for Jason. */
@Internal
public final class Ales implements Retracker {
    private static final int RUNNING_MEAN = 8;

    @Override
    public Retrack retrack(Echo echo) {
        Instrument instrument = echo.instrument();
        double[] power = echo.power();
        int from = instrument.leadingMargin();
        int to = instrument.usableEnd();
        double scale = IntStream.rangeClosed(from, to - RUNNING_MEAN)
                .mapToDouble(k -> Stats.mean(power, k, k + RUNNING_MEAN))
                .max()
                .orElse(NaN);
        double noise = Stats.mean(power, from, from + 5) / scale;
        double[] level =
                Arrays.stream(power).map(value -> value / scale - noise).toArray();
        int end = edgeEnd(level, from, to);
        if (end < 0) {
            return Retrack.failed(Flag.FIT_FAILED);
        }
        CurveFit.Family family = p -> {
            BrownModel model = new BrownModel(instrument, echo.record().modelAltitude(), Math.abs(p[1]), 0, 0);
            return k -> noise + p[2] * model.at(k - p[0]);
        };
        double middle = Threshold.crossing(level, from, end + 1, level[end] / 2);
        return CurveFit.of(power, from, Math.min(to, end + 2), scale, family, middle, 1.2, level[end])
                .flatMap(first -> {
                    double[] p = first.parameters();
                    double stop = Math.ceil(p[0] + 1.3737 + 4.5098 * Math.max(0, BrownModel.swh(instrument, p[1])));
                    return CurveFit.of(power, from, (int) Math.min(to, Math.max(stop, end + 1) + 1), scale, family, p);
                })
                .map(fit -> fit.result(echo, BrownModel.swh(instrument, fit.parameters()[1]), fit.parameters()[2]))
                .orElse(Retrack.failed(Flag.FIT_FAILED));
    }

    /** The top of the first rise that is not a spike, or -1. */
    private static int edgeEnd(double[] level, int from, int to) {
        for (int start = from; start < to - 1; start++) {
            if (level[start + 1] - level[start] > 0.01) {
                int end = start + 1;
                // A dip that the next gates climb out of is speckle on a wide edge, not its end.
                while (end < to - 3
                        && (level[end + 1] >= level[end]
                                || level[end + 2] > level[end] && level[end + 3] > level[end + 2])) {
                    end++;
                }
                if (Arrays.stream(level, end, Math.min(to, end + 5)).allMatch(value -> value >= 0.1)) {
                    return end;
                }
            }
        }
        return -1;
    }
}
