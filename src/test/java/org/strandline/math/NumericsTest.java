package org.strandline.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;

/** The hand-tuned parts against Commons Math. */
class NumericsTest {
    @Property(seed = "1", tries = 300)
    void errorFunctionMatches(@ForAll @DoubleRange(min = -8, max = 8) @net.jqwik.api.constraints.Scale(5) double x) {
        assertThat(ErrorFunction.erf(x)).isCloseTo(Erf.erf(x), within(1e-9));
    }

    @Property(seed = "2", tries = 50)
    void normalEquationsMatch(
            @ForAll @IntRange(min = 1, max = 12) int unknowns,
            @ForAll @IntRange(min = 20, max = 41) int samples,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] columns = Stream.generate(
                        () -> random.doubles(samples, -1, 1).toArray())
                .limit(unknowns)
                .toArray(double[][]::new);
        double[] weights = random.doubles(samples, 0.5, 2).toArray();
        double[] residuals = random.doubles(samples).toArray();
        RealMatrix weighted = MatrixUtils.createRealMatrix(columns).multiply(new DiagonalMatrix(weights));
        RealMatrix covariance = new LUDecomposition(
                        weighted.multiply(MatrixUtils.createRealMatrix(columns).transpose()))
                .getSolver()
                .getInverse();
        NormalEquations equations = new NormalEquations(12, 41);
        equations.load(columns, unknowns, weights, residuals, samples);
        double[] step = new double[unknowns];
        assertThat(equations.solve(step)).isTrue();
        assertThat(step).containsExactly(covariance.operate(weighted.operate(residuals)), within(1e-9));
        assertThat(equations.variance(unknowns / 2))
                .isCloseTo(covariance.getEntry(unknowns / 2, unknowns / 2), within(1e-9));
    }
}
