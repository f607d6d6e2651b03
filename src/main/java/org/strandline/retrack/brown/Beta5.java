package org.strandline.retrack.brown;

import static java.lang.Double.NaN;

import org.strandline.math.ErrorFunction;
import org.strandline.retrack.Echo;
import org.strandline.retrack.EdgeGuess;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** The five-parameter function of Martin et al. (1983, recalled), with a linear trailing edge. */
@Internal
public final class Beta5 implements Retracker {
    @Override
    public Retrack retrack(Echo echo) {
        EdgeGuess edge = EdgeGuess.of(echo.power(), echo.instrument());
        CurveFit.Family family = b -> k -> b[3]
                + b[2]
                        * (1 + b[4] / 100 * Math.max(0, k - b[0] - Math.abs(b[1]) / 2))
                        * (1 + ErrorFunction.erf((k - b[0]) / (Math.abs(b[1]) * Math.sqrt(2))))
                        / 2;
        return CurveFit.of(
                        echo,
                        edge.amplitude(),
                        family,
                        edge.gate(),
                        edge.width(),
                        1,
                        edge.noise() / edge.amplitude(),
                        -0.5)
                .map(fit -> fit.result(echo, NaN, fit.parameters()[2]))
                .orElse(Retrack.failed(Flag.FIT_FAILED));
    }
}
