package org.strandline.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.BrownModel;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retrackers;
import org.strandline.waveform.Agency;
import org.strandline.waveform.Corrections;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Timeliness;
import org.strandline.waveform.Waveform;

/** Records around a given waveform, for trying retrackers on echoes that come from no product. */
public final class ModelEcho {
    private ModelEcho() {}

    /** The noise-free Brown echo of unit amplitude; the off-nadir angle is in degrees. */
    public static double[] brown(Instrument instrument, double epoch, double swh, double offNadir, double skewness) {
        BrownModel model = new BrownModel(
                instrument,
                instrument.altitude(),
                BrownModel.width(instrument, swh),
                Stats.square(Math.toRadians(offNadir)),
                skewness);
        return IntStream.range(0, instrument.gates())
                .mapToDouble(k -> model.at(k - epoch))
                .toArray();
    }

    /** The n-th record of a pass over the open sea whose tracker stands still. */
    public static Waveform record(Instrument instrument, int index, double[] power) {
        float[] gates = new float[power.length];
        for (int k = 0; k < gates.length; k++) {
            gates[k] = (float) power[k];
        }
        Origin origin = new Origin(instrument.mission(), 1, 1, Timeliness.NTC, true, 20, "", true);
        return new Waveform(
                origin,
                instrument,
                index * origin.spacing(),
                index * 0.003,
                -30,
                instrument.altitude(),
                instrument.altitude(),
                gates,
                1,
                500,
                Surface.OCEAN,
                Agency.NONE,
                Corrections.NONE);
    }

    /** Retracks one waveform on its own, over a thermal noise of 2 % of its peak. */
    public static Retrack retrack(String retracker, Instrument instrument, double[] power) {
        double noise = 0.02 * Stats.max(power);
        return Retrackers.named(retracker)
                .retrack(Echo.alone(record(
                        instrument,
                        0,
                        Arrays.stream(power).map(value -> value + noise).toArray())));
    }
}
