package org.strandline.math;

import java.util.Arrays;

/**
 * Weighted least squares for a few unknowns, reused from fit to fit without allocating. It stands in for Commons Math
 * in the hot loop only, and is tested against it.
 */
public final class NormalEquations {
    private final double[][] matrix;
    private final double[] right;
    private final double[] work;
    private final double[] weighted;
    private int size;

    public NormalEquations(int mostUnknowns, int mostSamples) {
        matrix = new double[mostUnknowns][mostUnknowns];
        right = new double[mostUnknowns];
        work = new double[mostUnknowns];
        weighted = new double[mostSamples];
    }

    /** Sets up the equations from one column of derivatives per unknown. */
    public void load(double[][] columns, int unknowns, double[] weights, double[] residuals, int samples) {
        size = unknowns;
        for (int i = 0; i < unknowns; i++) {
            double[] column = columns[i];
            for (int k = 0; k < samples; k++) {
                weighted[k] = weights[k] * column[k];
            }
            right[i] = dot(weighted, residuals, samples);
            int j = 0;
            for (; j + 2 <= i; j += 3) {
                threeDots(columns, j, samples, matrix[i]);
            }
            for (; j <= i; j++) {
                matrix[i][j] = dot(weighted, columns[j], samples);
            }
        }
    }

    /** Three sums at once: the processor overlaps them, where one sum would wait for each addition. */
    private void threeDots(double[][] columns, int first, int samples, double[] row) {
        double[] a = columns[first];
        double[] b = columns[first + 1];
        double[] c = columns[first + 2];
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        for (int k = 0; k < samples; k++) {
            double w = weighted[k];
            sumA += w * a[k];
            sumB += w * b[k];
            sumC += w * c[k];
        }
        row[first] = sumA;
        row[first + 1] = sumB;
        row[first + 2] = sumC;
    }

    private static double dot(double[] a, double[] b, int samples) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 1 < samples; k += 2) {
            even += a[k] * b[k];
            odd += a[k + 1] * b[k + 1];
        }
        return even + odd + (k < samples ? a[k] * b[k] : 0);
    }

    /** Adds the belief that the step of one unknown is {@code step}, with this standard deviation. */
    public void prior(int unknown, double step, double deviation) {
        double weight = 1 / (deviation * deviation);
        matrix[unknown][unknown] += weight;
        right[unknown] += weight * step;
    }

    /** Solves by Cholesky's method; false if the unknowns are not determined. */
    public boolean solve(double[] step) {
        for (int i = 0; i < size; i++) {
            double[] row = matrix[i];
            for (int j = 0; j <= i; j++) {
                double[] other = matrix[j];
                double sum = row[j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * other[k];
                }
                if (j == i && !(sum > 0)) {
                    return false;
                }
                // The diagonal holds reciprocals, which saves the divisions.
                row[j] = j == i ? 1 / Math.sqrt(sum) : sum * other[j];
            }
        }
        System.arraycopy(right, 0, work, 0, size);
        forward(0);
        for (int i = size - 1; i >= 0; i--) {
            double sum = work[i];
            for (int k = i + 1; k < size; k++) {
                sum -= matrix[k][i] * step[k];
            }
            step[i] = sum * matrix[i][i];
        }
        return true;
    }

    private void forward(int from) {
        for (int i = from; i < size; i++) {
            double sum = work[i];
            for (int k = from; k < i; k++) {
                sum -= matrix[i][k] * work[k];
            }
            work[i] = sum * matrix[i][i];
        }
    }

    /** The variance of an unknown, after {@link #solve}. */
    public double variance(int unknown) {
        Arrays.fill(work, 0, size, 0);
        work[unknown] = 1;
        forward(unknown);
        return dot(work, work, size);
    }
}
