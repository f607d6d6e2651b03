package org.strandline.retrack;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.text.Internal;

/**
 * The multi-looked delay-Doppler echo of Ray et al. (2015), for zero pitch and roll. Delays are in gates after the
 * epoch. This is the plain form; {@link SamosaTable} tabulates it for the fit.
 */
public final class SamosaModel {

    private static final double[] SWH_NODES = {0, 1, 2, 4, 6, 8, 10, 30};
    private static final double[] POINT_WIDTHS = {0.454, 0.454, 0.466, 0.517, 0.580, 0.636, 0.702, 1.36};
    private static final PolynomialSplineFunction POINT_WIDTH =
            new LinearInterpolator().interpolate(SWH_NODES, POINT_WIDTHS);
    private static final int STEPS = 100;
    private static final int LOWEST = -7;
    private static final int HIGHEST = 12;
    private static final double[] F0 = tabulate(0);
    private static final double[] F1 = tabulate(1);

    private final Instrument instrument;
    private final double altitude;
    private final double alpha;
    private final double alongCell;
    private final double acrossCell;
    private final double rangeCell;
    private final double alongFall;
    private final double acrossFall;
    private final int beams;

    public SamosaModel(Instrument instrument, double altitude) {
        Instrument.Doppler doppler = requireNonNull(instrument.doppler(), "not a delay-Doppler instrument");
        double light = Instrument.LIGHT_SPEED;
        this.instrument = instrument;
        this.altitude = altitude;
        alpha = 1 + altitude / Instrument.EARTH_RADIUS;
        alongCell = light
                * altitude
                * doppler.pulseRate()
                / (2 * doppler.speed() * doppler.carrier() * doppler.burstPulses());
        acrossCell = Math.sqrt(light * altitude / (alpha * instrument.bandwidth()));
        rangeCell = light / (2 * instrument.bandwidth());
        alongFall = 8 * Math.log(2) / Stats.square(altitude * instrument.beamAlong());
        acrossFall = 8 * Math.log(2) / Stats.square(altitude * instrument.beamAcross());
        double farthestLook = doppler.looksEachSide() * doppler.speed() * doppler.burstInterval() / (altitude * alpha);
        beams = 1 + (int) Math.round(altitude * Math.sin(farthestLook) / alongCell);
    }

    private static double[] tabulate(int order) {
        double[] table = new double[(HIGHEST - LOWEST) * STEPS + 1];
        double du = 0.04;
        for (int i = 0; i < table.length; i++) {
            // The integrand is even and smooth, so the midpoint rule is exact to rounding.
            for (double u = du / 2; u < 4.5; u += du) {
                double v = LOWEST + (double) i / STEPS - u * u;
                table[i] += (order == 0 ? 1 : v) * Math.exp(-v * v / 2) * du;
            }
        }
        return table;
    }

    public static double f0(double x) {
        return x < HIGHEST ? Stats.at(F0, (x - LOWEST) * STEPS) : Math.sqrt(Math.PI / (2 * x)) * (1 + 3 / (8 * x * x));
    }

    public static double f1(double x) {
        return x < HIGHEST
                ? Stats.at(F1, (x - LOWEST) * STEPS)
                : Math.sqrt(Math.PI / (2 * x)) * (1 + 15 / (8 * x * x)) / (2 * x);
    }

    /** The distinct Doppler beams on one side, the one at nadir included. */
    @Internal
    public int beams() {
        return beams;
    }

    /** How many beams still reach this gate after range migration. */
    @Internal
    public int beamsAt(int gate) {
        int count = 1;
        while (count < beams
                && gate
                                + altitude
                                        * (Math.sqrt(1 + alpha * Stats.square(count * alongCell / altitude)) - 1)
                                        / instrument.gateLength()
                        <= instrument.gates() - 1) {
            count++;
        }
        return count;
    }

    /** The echo of a beam and its mirror image, over the delay; {@code nu} is the inverse mean-square slope. */
    @Internal
    public DoubleUnaryOperator beam(int beam, double swh, double nu) {
        double sigma = swh / 4;
        double point = POINT_WIDTH.value(Stats.clamp(swh, 0, 30));
        double g = 1
                / Math.sqrt(point * point * (1 + Stats.square(2 * beam * Stats.square(alongCell / acrossCell)))
                        + Math.signum(swh) * Stats.square(sigma / rangeCell));
        double slopeFall = nu / (altitude * altitude);
        double gain = (beam == 0 ? 1 : 2)
                * Math.sqrt(g)
                * Math.exp(-(alongFall + slopeFall) * Stats.square(beam * alongCell));
        double second =
                sigma * (2 * altitude * acrossFall / alpha) * sigma / rangeCell * g * (1 + slopeFall / acrossFall);
        double cellsPerGate = instrument.gateTime() * instrument.bandwidth();
        return delay -> {
            double cells = delay * cellsPerGate;
            return gain
                    * Math.exp(-(acrossFall + slopeFall) * acrossCell * acrossCell * Math.max(cells, 0))
                    * (f0(g * cells) + second * f1(g * cells));
        };
    }

    /** The power at a gate, on an arbitrary scale. */
    public double at(int gate, double epoch, double swh, double nu) {
        return IntStream.range(0, beamsAt(gate))
                .mapToDouble(beam -> beam(beam, swh, nu).applyAsDouble(gate - epoch))
                .sum();
    }
}
