package org.strandline.retrack.sar;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.strandline.mission.Instrument;
import org.strandline.retrack.SamosaModel;

/**
 * {@link SamosaModel} over delay and one shape parameter, filled as needed. At sea the shape is the wave height; for
 * peaky echoes it is the inverse mean-square slope. Sums over the first n beams are kept for every n, because range
 * migration leaves later gates fewer beams.
 */
final class SamosaTable {
    static final int ROWS = 48;

    private static final int STEPS = 8;
    private static final double ALTITUDE_STEP = 10e3;
    private static final Cache<Key, SamosaTable> TABLES =
            Caffeine.newBuilder().maximumSize(6).build();

    private record Key(Instrument instrument, long altitudeSteps, boolean peaky) {}

    private final SamosaModel model;
    private final boolean peaky;
    private final int lead;
    private final int[] beams;
    private final AtomicReferenceArray<float[][]> rows = new AtomicReferenceArray<>(ROWS);

    private SamosaTable(Key key) {
        model = new SamosaModel(key.instrument(), key.altitudeSteps() * ALTITUDE_STEP);
        peaky = key.peaky();
        lead = key.instrument().gates() / 2;
        beams = IntStream.range(0, key.instrument().gates()).map(model::beamsAt).toArray();
    }

    static SamosaTable of(Instrument instrument, double altitude, boolean peaky) {
        return TABLES.get(new Key(instrument, Math.round(altitude / ALTITUDE_STEP), peaky), SamosaTable::new);
    }

    /** The wave height at a fractional row: about -0.5 m at the first, 22 m at the last. */
    static double swh(double row) {
        double square = 1.2 * Math.exp(row * 0.133) - 1.45;
        return Math.copySign(Math.sqrt(Math.abs(square)), square);
    }

    /** The inverse of {@link #swh}. */
    static double row(double swh) {
        return Math.min(ROWS - 1, Math.log((swh * swh + 1.45) / 1.2) / 0.133);
    }

    static double nu(double row) {
        return 2e4 * Math.expm1(row * 0.17);
    }

    private float[][] sums(int index) {
        float[][] sums = rows.get(index);
        if (sums == null) {
            sums = new float[model.beams()][(lead + beams.length) * STEPS + 2];
            for (int beam = 0; beam < sums.length; beam++) {
                DoubleUnaryOperator echo = model.beam(beam, peaky ? 0 : swh(index), peaky ? nu(index) : 0);
                for (int i = 0; i < sums[beam].length; i++) {
                    sums[beam][i] = (float)
                            (echo.applyAsDouble((double) i / STEPS - lead) + (beam == 0 ? 0 : sums[beam - 1][i]));
                }
            }
            double peak = 0;
            for (float value : sums[sums.length - 1]) {
                peak = Math.max(peak, value);
            }
            for (float[] sum : sums) {
                for (int i = 0; i < sum.length; i++) {
                    sum[i] /= (float) peak;
                }
            }
            rows.set(index, sums);
        }
        return sums;
    }

    /** Fills in, from gate {@code from} on, the echo of peak one and its derivatives by epoch and by row. */
    void evaluate(double epoch, double row, int from, int count, double[] value, double[] byEpoch, double[] byRow) {
        int low = Math.min((int) row, ROWS - 2);
        double share = row - low;
        float[][] lower = sums(low);
        float[][] upper = sums(low + 1);
        double position = (from - epoch + lead) * STEPS;
        int first = (int) Math.floor(position);
        double phase = position - first;
        for (int n = 0; n < count; n++) {
            int i = Math.max(0, first + n * STEPS);
            float[] a = lower[beams[from + n] - 1];
            float[] b = upper[beams[from + n] - 1];
            double slopeA = a[i + 1] - a[i];
            double slopeB = b[i + 1] - b[i];
            double valueA = a[i] + phase * slopeA;
            byRow[n] = b[i] + phase * slopeB - valueA;
            value[n] = valueA + share * byRow[n];
            byEpoch[n] = -STEPS * (slopeA + share * (slopeB - slopeA));
        }
    }
}
