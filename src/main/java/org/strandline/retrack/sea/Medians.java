package org.strandline.retrack.sea;

import static java.lang.Double.NaN;

import org.strandline.math.Stats;

/** Medians for the hot loop, where sorting would spend its time on branches that speckle makes unpredictable. No value may be NaN. */
final class Medians {
    private Medians() {}

    /** Of the first {@code count} values, up to a dozen or so; NaN of none. */
    static double ofFew(double[] values, int count) {
        double low = NaN;
        double high = NaN;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            int below = 0;
            for (int j = 0; j < i; j++) {
                below += negative(value - values[j]) ^ 1;
            }
            for (int j = i + 1; j < count; j++) {
                below += negative(values[j] - value);
            }
            low = below == (count - 1) / 2 ? value : low;
            high = below == count / 2 ? value : high;
        }
        return (low + high) / 2;
    }

    private static int negative(double difference) {
        return (int) (Double.doubleToRawLongBits(difference + 0.0) >>> 63);
    }

    /** Of the first {@code count} values, at least one, which it reorders. */
    static double ofMany(double[] values, int count) {
        int middle = count / 2;
        int from = 0;
        int to = count;
        while (to - from > 1) {
            double pivot = values[from + to >>> 1];
            values[from + to >>> 1] = values[to - 1];
            int below = from;
            for (int i = from; i < to - 1; i++) {
                double value = values[i];
                values[i] = values[below];
                values[below] = value;
                below += negative(value - pivot);
            }
            values[to - 1] = values[below];
            values[below] = pivot;
            from = below <= middle ? Math.min(middle, below + 1) : from;
            to = below >= middle ? Math.max(middle + 1, below) : to;
        }
        return count % 2 == 1 ? values[middle] : (values[middle] + values[Stats.argMax(values, 0, middle)]) / 2;
    }
}
