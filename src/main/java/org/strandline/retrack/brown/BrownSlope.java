package org.strandline.retrack.brown;

import org.strandline.math.ErrorFunction;
import org.strandline.mission.Instrument;
import org.strandline.retrack.BrownModel;
import org.strandline.retrack.Echo;
import org.strandline.retrack.EdgeGuess;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** A Brown-like curve with a free trailing slope, which needs no antenna pattern. */
@Internal
public final class BrownSlope implements Retracker {
    @Override
    public Retrack retrack(Echo echo) {
        Instrument instrument = echo.instrument();
        EdgeGuess edge = EdgeGuess.of(echo.power(), instrument);
        // The published exp(S (t - t0/2)) differs from this by a factor that the amplitude takes up.
        CurveFit.Family family = p -> k -> p[3]
                + p[2] / 2 * Math.exp(p[4] / 100 * (k - p[0])) * (1 + ErrorFunction.erf((k - p[0]) / Math.abs(p[1])));
        return CurveFit.of(
                        echo,
                        edge.amplitude(),
                        family,
                        edge.gate(),
                        edge.width() * Math.sqrt(2),
                        1,
                        edge.noise() / edge.amplitude(),
                        -100 * instrument.decay(instrument.altitude()))
                .map(fit -> fit.result(
                        echo, BrownModel.swh(instrument, fit.parameters()[1] / Math.sqrt(2)), fit.parameters()[2]))
                .orElse(Retrack.failed(Flag.FIT_FAILED));
    }
}
