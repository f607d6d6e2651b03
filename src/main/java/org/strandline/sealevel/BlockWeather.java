package org.strandline.sealevel;

import static java.lang.Double.NaN;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strandline.echogram.Window;
import org.strandline.text.InputException;
import org.strandline.troposphere.Delay;
import org.strandline.troposphere.Weather;
import org.strandline.waveform.Waveform;

/** Weather-model delays along one block. They change so slowly that two points a second are enough over level water. */
final class BlockWeather {
    private static final double LEVEL_WITHIN_M = 2;
    private static final int STRIDE = 100;

    private final Weather weather;
    private final List<Waveform> rows;
    private final Waveform first;
    private final Waveform last;
    private long @Nullable [] gaps;
    private double height = NaN;
    private Delay atFirst = Delay.UNKNOWN;
    private Delay atLast = Delay.UNKNOWN;

    BlockWeather(Weather weather, Window window) {
        this.weather = weather;
        rows = window.rows();
        first = rows.get(window.from());
        last = window.middle().last();
    }

    /** The times of the window's records that the weather does not reach. A few samples settle the usual case. */
    long[] gaps() {
        if (gaps == null) {
            boolean whole = covers(rows.get(rows.size() - 1));
            for (int row = 0; whole && row < rows.size(); row += STRIDE) {
                whole = covers(rows.get(row));
            }
            gaps = whole
                    ? new long[0]
                    : rows.stream()
                            .filter(row -> !covers(row))
                            .mapToLong(Waveform::time)
                            .toArray();
        }
        return gaps;
    }

    private boolean covers(Waveform record) {
        return !weather.isEmpty() && weather.covers(record.time(), record.latitude(), record.longitude());
    }

    /** The delay down to a surface at this height above sea level; unknown where the weather has none. */
    Delay at(Waveform record, double surfaceHeight) {
        if (weather.isEmpty() || Double.isNaN(surfaceHeight)) {
            return Delay.UNKNOWN;
        }
        if (Double.isNaN(height)) {
            height = surfaceHeight;
            atFirst = exactly(first, height);
            atLast = exactly(last, height);
        }
        Delay between = atFirst.towards(atLast, (double) (record.time() - first.time()) / (last.time() - first.time()));
        return Math.abs(surfaceHeight - height) < LEVEL_WITHIN_M && !Double.isNaN(between.wet())
                ? between
                : exactly(record, surfaceHeight);
    }

    private Delay exactly(Waveform record, double surfaceHeight) {
        try {
            return covers(record)
                    ? weather.at(record.time(), record.latitude(), record.longitude(), surfaceHeight)
                    : Delay.UNKNOWN;
        } catch (InputException e) {
            // The next source takes over, and the event names it.
            return Delay.UNKNOWN;
        }
    }
}
