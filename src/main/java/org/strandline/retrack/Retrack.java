package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;

/**
 * What a retracker found. Numbers it does not estimate are NaN.
 *
 * @param swh significant wave height in metres
 * @param amplitude on the waveform's power scale
 * @param uncertainty one standard deviation of the range, in metres
 * @param delegate the retracker that gave the result in place of the one asked, or empty
 * @param model computes the fitted echo gate by gate; empty for a method that fits none
 */
public record Retrack(
        double gate,
        double swh,
        double amplitude,
        double uncertainty,
        Set<Flag> flags,
        String delegate,
        Supplier<double[]> model) {
    private static final Supplier<double[]> NO_MODEL = () -> new double[0];

    public static Retrack failed(Flag why) {
        return new Retrack(NaN, NaN, NaN, NaN, Set.of(why), "", NO_MODEL);
    }

    /** The result of a method without a model; a failure if the gate is unknown or outside the window. */
    public static Retrack at(Echo echo, double gate, double amplitude) {
        return fitted(echo, gate, NaN, amplitude, NaN, NO_MODEL);
    }

    @Internal
    public static Retrack fitted(
            Echo echo, double gate, double swh, double amplitude, double gateDeviation, Supplier<double[]> model) {
        if (!(gate >= 0 && gate <= echo.instrument().gates() - 1)) {
            return failed(Flag.FIT_FAILED);
        }
        return new Retrack(
                gate, swh, amplitude, gateDeviation * echo.instrument().gateLength(), Set.of(), "", model);
    }

    public Retrack flagIf(boolean holds, Flag flag) {
        if (!holds) {
            return this;
        }
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new Retrack(gate, swh, amplitude, uncertainty, more, delegate, model);
    }

    @Internal
    public Retrack by(String retracker) {
        return new Retrack(gate, swh, amplitude, uncertainty, flags, retracker, model);
    }
}
