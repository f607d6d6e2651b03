package org.strandline.retrack.sea;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.text.Internal;
import org.strandline.text.Lazy;
import org.strandline.waveform.Waveform;

/**
 * The sea echo, pulse-limited or SAR, with the true sinc-squared point response, over delay and surface variance (both in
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
    /** SAR tables are shared within these steps, each of which moves a height by under 2 mm: metres, gates and degrees. */
    private static final double ALTITUDE_STEP = 20e3;

    private static final int EDGE_STEP = 16;
    private static final double ANGLE_STEP = 0.06;
    /** Beyond this, in degrees, the antenna no longer sees nadir and the angle is taken for a fault. */
    private static final double LARGEST_ANGLE = 0.6;

    private record Key(Instrument instrument, long altitude, long edge, long pitch, long roll) {}

    private static final Map<Instrument, SeaEchoTable> PULSE_LIMITED = new ConcurrentHashMap<>();
    private static final Supplier<Cache<Key, SeaEchoTable>> SAR = new Lazy<>(
            () -> Caffeine.newBuilder().maximumSize(16).executor(Runnable::run).build());

    private final int reach;
    private final double decay;
    private final double band;
    private final boolean paired;
    /** The spectrum of a flat sea's SAR echo; null for a pulse-limited one. */
    private final double @Nullable [][] flatSea;

    private final AtomicReferenceArray<float[]> rows = new AtomicReferenceArray<>(ROWS);

    private SeaEchoTable(Instrument own, double @Nullable [][] flatSea) {
        Instrument instrument = Gates.of(own).fitted();
        this.flatSea = flatSea;
        paired = Gates.of(own).paired();
        reach = Math.min(PERIOD / 2 - 1, instrument.gates() + 64);
        decay = instrument.decay(instrument.altitude());
        band = instrument.bandwidth() * instrument.gateTime();
    }

    /** The table of an instrument at its nominal altitude, pointing straight down. */
    public static SeaEchoTable of(Instrument instrument) {
        return instrument.mode() == EchoMode.LRM
                ? PULSE_LIMITED.computeIfAbsent(instrument, same -> new SeaEchoTable(instrument, null))
                : sar(
                        instrument,
                        instrument.altitude(),
                        Gates.of(instrument).fitted().gates() / 3.0,
                        0,
                        0);
    }

    /** The table for a record whose edge lies near a gate of the fit. */
    static SeaEchoTable of(Waveform record, double edge) {
        return record.instrument().mode() == EchoMode.LRM
                ? of(record.instrument())
                : sar(
                        record.instrument(),
                        record.modelAltitude(),
                        edge,
                        record.auxiliary().pitch(),
                        record.auxiliary().roll());
    }

    private static SeaEchoTable sar(Instrument instrument, double altitude, double edge, double pitch, double roll) {
        DoubleToLongFunction steps =
                angle -> Math.abs(angle) < LARGEST_ANGLE ? Math.round(Math.abs(angle) / ANGLE_STEP) : 0;
        Instrument fitted = Gates.of(instrument).fitted();
        double usual = fitted.gates() / 3.0;
        return SAR.get()
                .get(
                        new Key(
                                instrument,
                                Math.round((altitude - instrument.altitude()) / ALTITUDE_STEP),
                                Math.round((edge - usual) / EDGE_STEP),
                                steps.applyAsLong(pitch),
                                steps.applyAsLong(roll)),
                        key -> {
                            double[][] echo = {
                                new DopplerStack(fitted, instrument.altitude() + key.altitude() * ALTITUDE_STEP)
                                        .flatSea(
                                                PERIOD * STEPS,
                                                STEPS,
                                                usual + key.edge() * EDGE_STEP,
                                                Math.toRadians(key.pitch() * ANGLE_STEP),
                                                Math.toRadians(key.roll() * ANGLE_STEP)),
                                new double[PERIOD * STEPS]
                            };
                            // The echo of a low sea then peaks near one, as a pulse-limited one levels off there.
                            double scale = 1 / Stats.mean(echo[0], 0, 2 * STEPS);
                            Arrays.setAll(echo[0], i -> scale * echo[0][i]);
                            FastFourierTransformer.transformInPlace(
                                    echo, DftNormalization.STANDARD, TransformType.FORWARD);
                            return new SeaEchoTable(instrument, echo);
                        });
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

    /** From one sample of a row to the next within a gate. Whole gates lie side by side, as a fit reads them. */
    int stride() {
        return 2 * reach + 1;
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
        double phase = index - (int) index;
        int i = (int) index % STEPS * stride() + (int) index / STEPS;
        float[] a = row(low);
        float[] b = row(low + 1);
        return (1 - share) * (a[i] + phase * (a[i + stride()] - a[i]))
                + share * (b[i] + phase * (b[i + stride()] - b[i]));
    }

    /** The spectrum is the product of a triangle (the point response), a Gaussian (waves) and the flat sea's: a pole, or the stack's. */
    private float[] compute(double variance) {
        int size = PERIOD * STEPS;
        double[][] signal = new double[2][size];
        for (int n = 0; n < band * PERIOD; n++) {
            double frequency = (double) n / PERIOD;
            double omega = 2 * Math.PI * frequency;
            double gain = (n == 0 ? 1 : 2)
                    * (1 - frequency / band)
                    * Math.exp(-omega * omega * variance / 2)
                    * (paired ? Math.cos(omega / 4) : 1);
            double pole = STEPS / (decay * decay + omega * omega);
            signal[0][n] = gain * (flatSea == null ? pole * decay : flatSea[0][n]);
            signal[1][n] = gain * (flatSea == null ? -pole * omega : flatSea[1][n]);
        }
        FastFourierTransformer.transformInPlace(signal, DftNormalization.STANDARD, TransformType.INVERSE);
        float[] row = new float[(STEPS + 1) * stride()];
        for (int cell = 0; cell < row.length; cell++) {
            int i = cell % stride() * STEPS + cell / stride();
            double earlierPeriods =
                    flatSea != null ? 0 : Math.exp(-decay * ((double) i / STEPS - reach)) / Math.expm1(decay * PERIOD);
            row[cell] = (float) (signal[0][Math.floorMod(i - reach * STEPS, size)] - earlierPeriods);
        }
        return row;
    }
}
