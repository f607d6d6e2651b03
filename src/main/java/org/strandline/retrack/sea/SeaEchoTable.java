package org.strandline.retrack.sea;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.text.Internal;

/**
 * The pulse-limited sea echo with the true sinc-squared point response, over delay and surface variance (both in
 * gates), for unit amplitude. A likelihood fit leans on the foot of the edge, where the Gaussian stand-in of the Brown
 * model is wrong. Rows are filled as needed.
 */
@Internal
public final class SeaEchoTable {
    /** Samples per gate. */
    static final int STEPS = 16;
    /** Slightly negative variances keep estimates on a calm sea unbiased. */
    static final double LEAST_VARIANCE = -0.2;
    /** Waves of 25 m at 320 MHz. */
    static final double MOST_VARIANCE = 180;

    private static final int PERIOD = 1024;
    private static final int ROWS = 64;
    private static final double OFFSET = 0.45;
    private static final double ROW_STEP = Math.log((MOST_VARIANCE + OFFSET) / (LEAST_VARIANCE + OFFSET)) / (ROWS - 1);
    private static final double[] VARIANCES = IntStream.range(0, ROWS)
            .mapToDouble(row -> (LEAST_VARIANCE + OFFSET) * Math.exp(row * ROW_STEP) - OFFSET)
            .toArray();
    private static final Map<Instrument, SeaEchoTable> TABLES = new ConcurrentHashMap<>();

    private final int reach;
    private final double decay;
    private final double band;
    private final AtomicReferenceArray<float[]> rows = new AtomicReferenceArray<>(ROWS);

    private SeaEchoTable(Instrument instrument) {
        reach = Math.min(PERIOD / 2 - 1, instrument.gates() + 64);
        decay = instrument.decay(instrument.altitude());
        band = instrument.bandwidth() * instrument.gateTime();
    }

    public static SeaEchoTable of(Instrument instrument) {
        return TABLES.computeIfAbsent(instrument, SeaEchoTable::new);
    }

    /** The row at or below a variance; there is always one above it. */
    static int rowBelow(double variance) {
        return Math.min(ROWS - 2, (int) (Math.log((variance + OFFSET) / (LEAST_VARIANCE + OFFSET)) / ROW_STEP));
    }

    static double variance(int row) {
        return VARIANCES[row];
    }

    /** The fractional index of a delay in a row. */
    double index(double delay) {
        return (delay + reach) * STEPS;
    }

    float[] row(int index) {
        float[] row = rows.get(index);
        if (row == null) {
            row = compute(VARIANCES[index]);
            rows.set(index, row);
        }
        return row;
    }

    public double at(double delay, double variance) {
        int low = rowBelow(variance);
        double share = (variance - VARIANCES[low]) / (VARIANCES[low + 1] - VARIANCES[low]);
        double index = Stats.clamp(index(delay), 0, 2 * reach * STEPS - 1);
        int i = (int) index;
        float[] a = row(low);
        float[] b = row(low + 1);
        return (1 - share) * (a[i] + (index - i) * (a[i + 1] - a[i]))
                + share * (b[i] + (index - i) * (b[i + 1] - b[i]));
    }

    /** The spectrum is the product of a triangle (the point response), a Gaussian (waves) and a pole (the antenna). */
    private float[] compute(double variance) {
        int size = PERIOD * STEPS;
        double[][] signal = new double[2][size];
        for (int n = 0; n < band * PERIOD; n++) {
            double frequency = (double) n / PERIOD;
            double omega = 2 * Math.PI * frequency;
            double gain = (n == 0 ? 1 : 2)
                    * STEPS
                    * (1 - frequency / band)
                    * Math.exp(-omega * omega * variance / 2)
                    / (decay * decay + omega * omega);
            signal[0][n] = gain * decay;
            signal[1][n] = -gain * omega;
        }
        FastFourierTransformer.transformInPlace(signal, DftNormalization.STANDARD, TransformType.INVERSE);
        float[] row = new float[2 * reach * STEPS + 1];
        for (int i = 0; i < row.length; i++) {
            double earlierPeriods = Math.exp(-decay * ((double) i / STEPS - reach)) / Math.expm1(decay * PERIOD);
            row[i] = (float) (signal[0][Math.floorMod(i - reach * STEPS, size)] - earlierPeriods);
        }
        return row;
    }
}
