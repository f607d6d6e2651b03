package org.strandline.echogram;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.strandline.math.Stats;

/** Ways to set the limit beyond twice which a gate's residual counts as contamination. */
public enum Detector {
    /** Modification: the standard deviation of the waveform's own residual (Tseng et al. 2014). */
    MW,
    /** Decontamination: the RMS residual of the whole echogram (Huang et al. 2017). */
    DW,
    /** Gate-wise: the RMS residual of each gate of the aligned echogram (Wang and Huang 2021, recalled). */
    GW;

    /** The limits of a row, gate by gate. */
    IntFunction<double[]> limits(double[][] echogram, double[] reference) {
        int gates = reference.length;
        if (this == MW) {
            return row -> filled(gates, residualDeviation(echogram[row], reference));
        }
        double[] squares = new double[gates];
        double[] counts = new double[gates];
        for (double[] row : echogram) {
            for (int k = 0; k < gates; k++) {
                double residual = row[k] - reference[k];
                if (!Double.isNaN(residual)) {
                    squares[k] += residual * residual;
                    counts[k]++;
                }
            }
        }
        double[] limits = filled(gates, Math.sqrt(Stats.mean(squares) / Stats.mean(counts)));
        if (this == GW) {
            Arrays.setAll(limits, k -> Math.sqrt(squares[k] / counts[k]));
        }
        return row -> limits;
    }

    static double[] filled(int gates, double value) {
        double[] row = new double[gates];
        Arrays.fill(row, value);
        return row;
    }

    static double residualDeviation(double[] waveform, double[] reference) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int k = 0; k < waveform.length; k++) {
            double residual = waveform[k] - reference[k];
            if (!Double.isNaN(residual)) {
                sum += residual;
                squares += residual * residual;
                count++;
            }
        }
        return Math.sqrt(Math.max(0, squares / count - Stats.square(sum / count)));
    }
}
