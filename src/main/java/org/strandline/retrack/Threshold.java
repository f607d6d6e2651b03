package org.strandline.retrack;

import static java.lang.Double.NaN;

import org.strandline.math.Stats;
import org.strandline.text.Internal;
import org.strandline.waveform.Ocog;

/** Davis's threshold retracker, and its relatives on the OCOG box. Its bias grows with wave height. */
public record Threshold(double share) implements Retracker {
    private static final int ALIASED_GATES = 4;
    private static final int NOISE_GATES = 5;

    @Override
    public Retrack retrack(Echo echo) {
        int from = firstGate(echo);
        int to = echo.instrument().usableEnd();
        double amplitude = Ocog.of(
                        echo.power(), Math.max(from, ALIASED_GATES), Math.min(to, echo.power().length - ALIASED_GATES))
                .amplitude();
        return Retrack.at(
                echo, crossing(echo.power(), from, to, noise(echo) + share * (amplitude - noise(echo))), amplitude);
    }

    /** Where a waveform first rises through this share of its amplitude above the noise; NaN if it never does. */
    public static double gate(double[] power, int firstGate, double share) {
        double noise = Stats.mean(power, firstGate, firstGate + NOISE_GATES);
        return crossing(power, firstGate, power.length, noise + share * (amplitude(power) - noise));
    }

    private static double amplitude(double[] power) {
        return Ocog.of(power, ALIASED_GATES, power.length - ALIASED_GATES).amplitude();
    }

    @Internal
    public static Retrack ocog(Echo echo) {
        Ocog box = Ocog.of(echo.power(), firstGate(echo), echo.instrument().usableEnd());
        return Retrack.at(echo, box.centre() - box.width() / 2, box.amplitude());
    }

    /** The agencies' setting: all gates, no noise, and the mission's own threshold. */
    @Internal
    public static Retrack ice1(Echo echo) {
        double[] power = echo.power();
        double amplitude = Ocog.of(power, 0, power.length).amplitude();
        return Retrack.at(
                echo,
                crossing(
                        power,
                        echo.instrument().ice1FirstGate(),
                        power.length,
                        echo.instrument().ice1Threshold() * amplitude),
                amplitude);
    }

    /** The first gate that is free of the instrument's wrap-around. */
    @Internal
    public static int firstGate(Echo echo) {
        return Math.max(echo.instrument().ice1FirstGate(), echo.instrument().leadingMargin());
    }

    @Internal
    public static double noise(Echo echo) {
        return Stats.mean(echo.power(), firstGate(echo), firstGate(echo) + NOISE_GATES);
    }

    /** Where the power first rises through a level, interpolated linearly; NaN if it never does. */
    @Internal
    public static double crossing(double[] power, int from, int to, double level) {
        for (int k = from + 1; k < to; k++) {
            if (power[k] > level && power[k - 1] <= level) {
                return k - 1 + (level - power[k - 1]) / (power[k] - power[k - 1]);
            }
        }
        return NaN;
    }
}
