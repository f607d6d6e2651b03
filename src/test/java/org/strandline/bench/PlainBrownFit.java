package org.strandline.bench;

import static java.lang.Double.NaN;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.Pair;
import org.strandline.math.Stats;
import org.strandline.retrack.Threshold;
import org.strandline.waveform.Ocog;
import org.strandline.waveform.Waveform;

/** The baseline: Commons Math's Levenberg-Marquardt on the Brown model with an analytic Jacobian, written the plain way. */
final class PlainBrownFit {
    private PlainBrownFit() {}

    /** The epoch in gates; NaN if the fit fails. */
    static double epoch(Waveform record) {
        double[] power = record.samples();
        double noise = Stats.mean(power, 4, 12);
        double amplitude = Ocog.of(power, 4, power.length - 4).amplitude();
        double decay = record.instrument().decay(record.altitude());
        MultivariateJacobianFunction brown = point -> {
            double width = point.getEntry(1);
            double scale = point.getEntry(2);
            double[] values = new double[power.length];
            double[][] jacobian = new double[power.length][];
            for (int k = 0; k < power.length; k++) {
                double delay = k - point.getEntry(0);
                double u = (delay - decay * width * width) / (Math.sqrt(2) * width);
                double fall = Math.exp(-decay * (delay - decay * width * width / 2)) / 2;
                double shape = fall * (1 + Erf.erf(u));
                double rise = scale * fall * Math.sqrt(2 / Math.PI) * Math.exp(-u * u) / width;
                values[k] = noise + scale * shape;
                jacobian[k] = new double[] {
                    scale * shape * decay - rise,
                    scale * shape * decay * decay * width - rise * (delay / width + decay * width),
                    shape
                };
            }
            return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
        };
        try {
            return new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .model(brown)
                            .target(power)
                            .start(new double[] {Threshold.gate(power, 0, 0.5), 1.2, amplitude})
                            .maxEvaluations(100)
                            .maxIterations(100)
                            .build())
                    .getPoint()
                    .getEntry(0);
        } catch (MathIllegalStateException e) {
            return NaN;
        }
    }
}
