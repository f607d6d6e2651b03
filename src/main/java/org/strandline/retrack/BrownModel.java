package org.strandline.retrack;

import org.strandline.math.ErrorFunction;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;

/**
 * The mean echo of a pulse-limited altimeter with a Gaussian point response (Brown 1977, Hayne 1980). Holds to an
 * off-nadir angle of about 0.8 degrees; past 0.3 the antenna term is taken to second order. Delays are in gates.
 */
public final class BrownModel {
    private static final double SECOND_ORDER_FROM = Stats.square(Math.toRadians(0.3));
    private static final double ROOT_TWO = Math.sqrt(2);

    private final double width;
    private final double gain;
    private final double plainDecay;
    private final double tilt;
    private final boolean secondOrder;
    private final double skew;

    /**
     * The model for one sea state.
     *
     * @param width the standard deviation of point response and sea surface together, in gates
     * @param offNadirSquared in square radians; a fit may make it negative
     * @param skewness of the surface heights, crests positive
     */
    public BrownModel(Instrument instrument, double altitude, double width, double offNadirSquared, double skewness) {
        double gamma = instrument.gamma();
        double decay = instrument.decay(altitude);
        double sineSquared = offNadirSquared * (1 - offNadirSquared / 3);
        this.width = width;
        gain = Math.exp(-4 * sineSquared / gamma);
        plainDecay = decay * (1 - 2 * sineSquared);
        tilt = decay * 4 * sineSquared * (1 - sineSquared) / gamma;
        secondOrder = offNadirSquared > SECOND_ORDER_FROM;
        skew = skewness / 6 * Math.pow(Math.max(0, 1 - Stats.square(instrument.pointWidth() / width)), 1.5);
    }

    /** The edge width that this wave height gives. */
    public static double width(Instrument instrument, double swh) {
        return Math.sqrt(Stats.square(instrument.pointWidth()) + instrument.seaVariance(swh));
    }

    /** The wave height of this edge width; negative for an edge steeper than the point response. */
    public static double swh(Instrument instrument, double width) {
        return instrument.swh(width * width - Stats.square(instrument.pointWidth()));
    }

    /** The power at a delay after the epoch, for unit amplitude and no noise. */
    public double at(double delay) {
        return gain
                * (secondOrder
                        ? 2 * shape(delay, plainDecay - tilt / 2) - shape(delay, plainDecay)
                        : shape(delay, plainDecay - tilt));
    }

    private double shape(double delay, double decay) {
        double d = decay * width;
        double u = (delay - d * width) / (ROOT_TWO * width);
        double edge = 1 + ErrorFunction.erf(u);
        if (skew != 0) {
            edge -= skew
                    * (edge * d * d * d
                            - Math.sqrt(2 / Math.PI)
                                    * (2 * u * u + 3 * ROOT_TWO * d * u + 3 * d * d - 1)
                                    * Math.exp(-u * u));
        }
        return edge == 0 ? 0 : edge / 2 * Math.exp(d * d / 2 - decay * delay);
    }
}
