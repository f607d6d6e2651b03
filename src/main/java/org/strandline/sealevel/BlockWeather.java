package org.strandline.sealevel;

import static java.lang.Double.NaN;

import org.strandline.echogram.Block;
import org.strandline.text.InputException;
import org.strandline.troposphere.Delay;
import org.strandline.troposphere.Weather;
import org.strandline.waveform.Waveform;

/** Weather-model delays along one block. They change so slowly that two points a second are enough over level water. */
final class BlockWeather {
    private static final double LEVEL_WITHIN_M = 2;

    private final Weather weather;
    private final Waveform first;
    private final Waveform last;
    private double height = NaN;
    private Delay atFirst = Delay.UNKNOWN;
    private Delay atLast = Delay.UNKNOWN;

    BlockWeather(Weather weather, Block block) {
        this.weather = weather;
        first = block.records().get(0);
        last = block.last();
    }

    boolean covers(Waveform record) {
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
