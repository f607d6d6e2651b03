package org.strandline.math;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.strandline.text.Internal;

/** Summaries of samples. Each gives NaN for an empty one. */
public final class Stats {
    /** Turns a median absolute deviation into the standard deviation of a normal distribution. */
    public static final double MAD_TO_SIGMA = 1.4826;

    private Stats() {}

    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    /** The mean of the indices from {@code from} up to, not including, {@code to}. */
    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return to > from ? sum / (to - from) : NaN;
    }

    /** The RMS about the mean. */
    public static double deviation(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += square(value - mean);
        }
        return Math.sqrt(sum / values.length);
    }

    public static double rms(double[] values) {
        return Math.hypot(mean(values), deviation(values));
    }

    public static double median(double[] values) {
        return medianInPlace(values.clone(), values.length);
    }

    /** The median of the first {@code count} values, which it sorts. */
    public static double medianInPlace(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return count == 0 ? NaN : (values[count / 2] + values[(count - 1) / 2]) / 2;
    }

    public static double robustDeviation(double[] values) {
        double median = median(values);
        return MAD_TO_SIGMA
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
    }

    /** The median of the fullest histogram bin of this width, wherever the bin starts. Of equals, the tightest. */
    public static double mode(double[] values, double width) {
        double[] sorted = finite(values);
        Arrays.sort(sorted);
        int first = 0;
        int count = 0;
        int low = 0;
        for (int high = 0; high < sorted.length; high++) {
            while (sorted[high] - sorted[low] > width) {
                low++;
            }
            int size = high - low + 1;
            if (size > count
                    || size == count && sorted[high] - sorted[low] < sorted[first + count - 1] - sorted[first]) {
                count = size;
                first = low;
            }
        }
        return median(Arrays.copyOfRange(sorted, first, first + count));
    }

    public static double[] finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    /** The index of the largest value from {@code from} up to, not including, {@code to}. */
    public static int argMax(double[] values, int from, int to) {
        int best = from;
        double most = from < to ? values[from] : NaN;
        for (int i = from + 1; i < to; i++) {
            if (values[i] > most) {
                most = values[i];
                best = i;
            }
        }
        return best;
    }

    public static double max(double[] values) {
        return values[argMax(values, 0, values.length)];
    }

    /** Pearson's coefficient; NaN for fewer than two pairs or a constant series. */
    public static double correlation(double[] a, double[] b) {
        return a.length < 2 ? NaN : new PearsonsCorrelation().correlation(a, b);
    }

    /** Linear interpolation at a fractional index; beyond the ends, the end value. */
    public static double at(double[] values, double index) {
        double inside = clamp(index, 0, values.length - 1);
        int low = Math.min((int) inside, values.length - 2);
        return values[low] + (inside - low) * (values[low + 1] - values[low]);
    }

    public static double square(double value) {
        return value * value;
    }

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    public static double orElse(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }

    /** The mean of rows of equal length, cell by cell. NaN cells are left out. */
    @Internal
    public static double[] columnMean(List<double[]> rows) {
        double[] mean = new double[rows.get(0).length];
        for (int k = 0; k < mean.length; k++) {
            double sum = 0;
            int count = 0;
            for (double[] row : rows) {
                if (!Double.isNaN(row[k])) {
                    sum += row[k];
                    count++;
                }
            }
            mean[k] = sum / count;
        }
        return mean;
    }
}
