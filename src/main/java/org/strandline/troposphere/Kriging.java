package org.strandline.troposphere;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.strandline.math.Stats;

/** Ordinary kriging with a linear variogram, whose weights need no fitted range or sill. */
final class Kriging {
    private Kriging() {}

    /** The weights, summing to one, of points at these offsets from the place sought. */
    static double[] weights(double[] east, double[] north) {
        int count = east.length;
        double[][] system = new double[count + 1][count + 1];
        double[] target = new double[count + 1];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                system[i][j] = Math.sqrt(Stats.square(east[i] - east[j]) + Stats.square(north[i] - north[j]));
            }
            system[i][count] = 1;
            system[count][i] = 1;
            target[i] = Math.sqrt(east[i] * east[i] + north[i] * north[i]);
        }
        target[count] = 1;
        RealVector solution = new LUDecomposition(new Array2DRowRealMatrix(system, false))
                .getSolver()
                .solve(new ArrayRealVector(target, false));
        return Arrays.copyOf(solution.toArray(), count);
    }
}
