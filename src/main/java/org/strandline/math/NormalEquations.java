package org.strandline.math;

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
        if (unknowns >= 4) {
            loadFirstFour(columns, weights, residuals, samples);
        }
        for (int i = unknowns >= 4 ? 4 : 0; i < unknowns; i++) {
            double[] column = columns[i];
            double own = 0;
            double withResiduals = 0;
            for (int k = 0; k < samples; k++) {
                double w = weights[k] * column[k];
                weighted[k] = w;
                own += w * column[k];
                withResiduals += w * residuals[k];
            }
            right[i] = withResiduals;
            // The last four may overlap those before them, which is quicker than taking the rest one by one.
            for (int j = 0; j < i; j += 4) {
                fourDots(columns, Math.max(0, Math.min(j, i - 4)), i, samples, matrix[i]);
            }
            matrix[i][i] = own;
        }
    }

    /** Many sums at once: the processor overlaps them, where one sum would wait for each addition. */
    private void loadFirstFour(double[][] columns, double[] weights, double[] residuals, int samples) {
        double[] a = columns[0];
        double[] b = columns[1];
        double[] c = columns[2];
        double[] d = columns[3];
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        double da = 0;
        double db = 0;
        double dc = 0;
        double dd = 0;
        for (int k = 0; k < samples; k++) {
            double w = weights[k];
            aa += w * a[k] * a[k];
            ba += w * b[k] * a[k];
            bb += w * b[k] * b[k];
            ca += w * c[k] * a[k];
            cb += w * c[k] * b[k];
            cc += w * c[k] * c[k];
            da += w * d[k] * a[k];
            db += w * d[k] * b[k];
            dc += w * d[k] * c[k];
            dd += w * d[k] * d[k];
            weighted[k] = w * residuals[k];
        }
        matrix[0][0] = aa;
        matrix[1][0] = ba;
        matrix[1][1] = bb;
        matrix[2][0] = ca;
        matrix[2][1] = cb;
        matrix[2][2] = cc;
        matrix[3][0] = da;
        matrix[3][1] = db;
        matrix[3][2] = dc;
        matrix[3][3] = dd;
        fourDots(columns, 0, 4, samples, right);
    }

    /** Of {@link #weighted} with up to four columns, from {@code first} and before {@code end}. */
    private void fourDots(double[][] columns, int first, int end, int samples, double[] sums) {
        int last = end - 1;
        double[] a = columns[first];
        double[] b = columns[Math.min(last, first + 1)];
        double[] c = columns[Math.min(last, first + 2)];
        double[] d = columns[Math.min(last, first + 3)];
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        for (int k = 0; k < samples; k++) {
            double w = weighted[k];
            sumA += w * a[k];
            sumB += w * b[k];
            sumC += w * c[k];
            sumD += w * d[k];
        }
        sums[first] = sumA;
        sums[Math.min(last, first + 1)] = sumB;
        sums[Math.min(last, first + 2)] = sumC;
        sums[Math.min(last, first + 3)] = sumD;
    }

    /** Adds the belief that the step of one unknown is {@code step}, with this standard deviation. */
    public void prior(int unknown, double step, double deviation) {
        double weight = 1 / (deviation * deviation);
        matrix[unknown][unknown] += weight;
        right[unknown] += weight * step;
    }

    /** Solves by Cholesky's method without roots; false if the unknowns are not determined. */
    public boolean solve(double[] step) {
        System.arraycopy(right, 0, step, 0, size);
        for (int j = 0; j < size; j++) {
            if (!(matrix[j][j] > 0)) {
                return false;
            }
            // The diagonal holds reciprocals, which saves the divisions.
            double inverse = 1 / matrix[j][j];
            matrix[j][j] = inverse;
            double known = step[j];
            for (int i = j + 1; i < size; i++) {
                double[] row = matrix[i];
                work[i] = row[j];
                double factor = row[j] * inverse;
                row[j] = factor;
                step[i] -= factor * known;
                for (int k = j + 1; k <= i; k++) {
                    row[k] -= factor * work[k];
                }
            }
            step[j] = known * inverse;
        }
        for (int i = size - 1; i > 0; i--) {
            double[] row = matrix[i];
            double known = step[i];
            for (int k = 0; k < i; k++) {
                step[k] -= row[k] * known;
            }
        }
        return true;
    }

    /** The variance of an unknown, after {@link #solve}. */
    public double variance(int unknown) {
        work[unknown] = 1;
        double variance = matrix[unknown][unknown];
        for (int i = unknown + 1; i < size; i++) {
            double[] row = matrix[i];
            double sum = 0;
            for (int k = unknown; k < i; k++) {
                sum -= row[k] * work[k];
            }
            work[i] = sum;
            variance += sum * sum * row[i];
        }
        return variance;
    }
}
