package org.strandline.retrack.sar;

import static java.lang.Double.NaN;

import java.util.Arrays;
import org.strandline.math.NormalEquations;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.SamosaModel;
import org.strandline.retrack.Threshold;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/** A least-squares fit of {@link SamosaModel}. Peaky echoes are fitted with free surface slope in place of waves. */
@Internal
public final class Samosa implements Retracker {
    private static final int MOST_ITERATIONS = 30;
    private static final double CALM_ROW = 0.5;
    private static final double WORST_MISFIT = 0.075;
    private static final double WORST_UNCERTAINTY_M = 0.3;

    @Override
    public Retrack retrack(Echo echo) {
        Fit sea = new Fit(echo, false);
        Fit best = sea;
        if (!sea.solve(8) || sea.row < CALM_ROW && sea.misfit > 0.04) {
            Fit calm = new Fit(echo, true);
            best = calm.solve(15) && !(sea.misfit < 1.5 * calm.misfit) ? calm : sea;
        }
        Retrack result = Double.isNaN(best.misfit) ? Retrack.failed(Flag.FIT_FAILED) : best.result();
        return result.flagIf(best.misfit > WORST_MISFIT, Flag.POOR_FIT)
                .flagIf(result.uncertainty() > WORST_UNCERTAINTY_M, Flag.UNCERTAIN);
    }

    /** One Gauss-Newton fit of epoch, shape and amplitude, to powers divided by their peak. */
    private static final class Fit {
        private final Echo echo;
        private final boolean peaky;
        private final SamosaTable table;
        private final int from;
        private final int count;
        private final double peak;
        private final double noise;
        private final double[][] columns;
        private final double[] residuals;
        private final double[] weights;
        private final NormalEquations equations;
        private double epoch;
        private double row;
        private double amplitude = 1;
        private double misfit = NaN;

        Fit(Echo echo, boolean peaky) {
            Instrument instrument = echo.instrument();
            double[] power = echo.power();
            this.echo = echo;
            this.peaky = peaky;
            table = SamosaTable.of(instrument, echo.record().modelAltitude(), peaky);
            from = instrument.leadingMargin();
            count = instrument.usableEnd() - from;
            peak = power[Stats.argMax(power, from, from + count)];
            epoch = Threshold.crossing(power, from, from + count, 0.75 * peak);
            noise = Stats.median(Arrays.copyOfRange(
                            power, from, from + (int) Stats.clamp(Stats.orElse(epoch, 0) - from - 14, 1, 12)))
                    / peak;
            columns = new double[3][count];
            residuals = new double[count];
            weights = new double[count];
            Arrays.fill(weights, 1);
            equations = new NormalEquations(3, count);
        }

        boolean solve(double startRow) {
            row = startRow;
            double[] step = new double[3];
            double damping = 1;
            double previous = Double.POSITIVE_INFINITY;
            for (int iteration = 0;
                    iteration < MOST_ITERATIONS && epoch >= from && epoch < from + count && amplitude > 0;
                    iteration++) {
                double cost = linearise();
                damping *= cost > previous ? 0.5 : 1;
                previous = cost;
                equations.load(columns, 3, weights, residuals, count);
                equations.prior(1, 0, 300);
                if (!equations.solve(step)) {
                    return false;
                }
                if (row == 0 && step[1] < 0 || row == SamosaTable.ROWS - 1 && step[1] > 0) {
                    equations.load(columns, 3, weights, residuals, count);
                    equations.prior(1, 0, 1e-3);
                    equations.solve(step);
                }
                epoch += damping * Stats.clamp(step[0], -2, 2);
                row = Stats.clamp(row + damping * Stats.clamp(step[1], -8, 8), 0, SamosaTable.ROWS - 1);
                amplitude += damping * step[2];
                if (damping * Math.abs(step[0]) < 2e-3 && damping * Math.abs(step[1]) < 0.05) {
                    misfit = Math.sqrt(cost / count);
                    return true;
                }
            }
            return false;
        }

        private double linearise() {
            double[] power = echo.power();
            table.evaluate(epoch, row, from, count, columns[2], columns[0], columns[1]);
            double cost = 0;
            for (int n = 0; n < count; n++) {
                residuals[n] = power[from + n] / peak - noise - amplitude * columns[2][n];
                columns[0][n] *= amplitude;
                columns[1][n] *= amplitude;
                cost += residuals[n] * residuals[n];
            }
            return cost;
        }

        /** The epoch's deviation under speckle, scaled to the residuals that were left. */
        private double deviation() {
            double modelPower = 0;
            double speckled = 0;
            double leverage = 0;
            for (int n = 0; n < count; n++) {
                double square = Stats.square(noise + amplitude * columns[2][n]);
                modelPower += square;
                speckled += square * Stats.square(columns[0][n]);
                leverage += Stats.square(columns[0][n]);
            }
            return misfit * Math.sqrt(equations.variance(0) * count / modelPower * speckled / leverage);
        }

        Retrack result() {
            return Retrack.fitted(
                    echo, epoch, peaky ? NaN : SamosaTable.swh(row), amplitude * peak, deviation(), () -> {
                        double[] model = new double[echo.instrument().gates()];
                        for (int k = 0; k < model.length; k++) {
                            model[k] =
                                    peak * (noise + amplitude * columns[2][(int) Stats.clamp(k - from, 0, count - 1)]);
                        }
                        return model;
                    });
        }
    }
}
