package org.strandline.retrack.brown;

import java.util.Arrays;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.BrownModel;
import org.strandline.retrack.Echo;
import org.strandline.retrack.EdgeGuess;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** The agencies' least-squares Brown fits: epoch, width and amplitude, and for MLE4 the squared off-nadir angle. */
@Internal
public record Mle(boolean offNadir, boolean skewness) implements Retracker {
    private static final double SQUARE_DEGREE = Stats.square(Math.toRadians(1));

    @Override
    public Retrack retrack(Echo echo) {
        Instrument instrument = echo.instrument();
        EdgeGuess edge = EdgeGuess.of(echo.power(), instrument);
        PassModes modes = PassModes.of(echo.window());
        double noise = noise(echo, edge) / edge.amplitude();
        double amplitude = modes.amplitude() / echo.record().gain() / edge.amplitude();
        double[] start = {
            edge.gate(),
            Stats.orElse(modes.width(), edge.width()),
            amplitude > 0.5 && amplitude < 2 ? amplitude : 1,
            offNadir ? modes.offNadirSquared() / SQUARE_DEGREE : 0,
            0
        };
        int unknowns = 3 + (offNadir ? 1 : 0) + (skewness ? 1 : 0);
        CurveFit.Family family = p -> {
            BrownModel model = new BrownModel(
                    instrument,
                    echo.record().modelAltitude(),
                    Math.abs(p[1]),
                    offNadir ? p[3] * SQUARE_DEGREE : 0,
                    skewness ? p[unknowns - 1] : 0);
            return k -> noise + p[2] * model.at(k - p[0]);
        };
        return CurveFit.of(echo, edge.amplitude(), family, Arrays.copyOf(start, unknowns))
                .map(fit -> fit.result(echo, BrownModel.swh(instrument, fit.parameters()[1]), fit.parameters()[2]))
                .orElse(Retrack.failed(Flag.FIT_FAILED));
    }

    /** The mean of the first usable gates, unless the edge comes so early that they hold signal. */
    static double noise(Echo echo, EdgeGuess edge) {
        int from = echo.instrument().leadingMargin();
        int to = (int) Math.min(from + 8, edge.gate() - 3 * edge.width());
        return to > from ? Stats.mean(echo.power(), from, to) : edge.noise();
    }
}
