package org.strandline.echogram;

import org.strandline.math.Stats;

/** Ways to replace a contaminated gate from its eight neighbours (Mafi et al. 2024). */
public enum Filler {
    /** Their mean, weighted by inverse distance. */
    IDW,
    /** The same, after every contaminated gate is clipped to its limit. */
    IDW2,
    /** The median of the clipped values, the diagonal ones times 1/sqrt(2). As published; about 15 % low. */
    MEDIAN,
    /** The median of the clipped values as they are. */
    MEDIAN_UNSCALED;

    private static final double DIAGONAL = Math.sqrt(0.5);

    /** The new value of a gate of the middle one of three rows; NaN if it has no neighbour. NaN cells do not exist. */
    double fill(double[][] rows, int gate) {
        double[] values = new double[8];
        int count = 0;
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < 3; i++) {
            for (int k = Math.max(0, gate - 1); k <= Math.min(rows[i].length - 1, gate + 1); k++) {
                if ((i != 1 || k != gate) && !Double.isNaN(rows[i][k])) {
                    double weight = i != 1 && k != gate ? DIAGONAL : 1;
                    values[count++] = this == MEDIAN ? weight * rows[i][k] : rows[i][k];
                    sum += weight * rows[i][k];
                    weights += weight;
                }
            }
        }
        return this == IDW || this == IDW2 ? sum / weights : Stats.medianInPlace(values, count);
    }
}
