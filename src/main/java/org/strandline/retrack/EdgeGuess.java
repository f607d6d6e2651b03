package org.strandline.retrack;

import static java.lang.Double.NaN;

import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.text.Internal;

/**
 * A rough leading edge from which fits start. Narrow spikes, as from ships, and bright water behind the edge do not
 * mislead it.
 *
 * @param width the edge's standard deviation in gates
 * @param amplitude the height of the edge above the noise
 */
@Internal
public record EdgeGuess(double gate, double width, double amplitude, double noise) {
    private static final EdgeGuess NONE = new EdgeGuess(NaN, NaN, NaN, NaN);
    private static final int SPAN = 6;

    public boolean found() {
        return amplitude > 0 && gate >= 0;
    }

    public static EdgeGuess of(double[] power, Instrument instrument) {
        if (instrument.mode() == EchoMode.SAR) {
            return of(power, power, instrument);
        }
        double[] opened = new double[power.length];
        open(power, opened, power.length);
        return of(power, opened, instrument);
    }

    /** A morphological opening: peaks narrower than four gates go, and rising edges stay exactly. */
    public static void open(double[] power, double[] opened, int gates) {
        // Minima and maxima of pairs, carried from gate to gate.
        long pair = gates < 4 ? 0 : lesser(bits(power[0]), bits(power[1]));
        long nextPair = gates < 4 ? 0 : lesser(bits(power[1]), bits(power[2]));
        long lastLeast = 0;
        long lastTop = 0;
        long earlierTop = 0;
        for (int k = 0; k < gates; k++) {
            long laterPair = k + 3 < gates ? lesser(bits(power[k + 2]), bits(power[k + 3])) : 0;
            long least = lesser(pair, laterPair);
            long top = greater(least, lastLeast);
            opened[k] = Double.longBitsToDouble(greater(top, earlierTop));
            pair = nextPair;
            nextPair = laterPair;
            lastLeast = least;
            earlierTop = lastTop;
            lastTop = top;
        }
    }

    // Powers are never negative, so their bits order like the numbers, and integer comparisons need no branch.
    private static long bits(double power) {
        return Double.doubleToRawLongBits(power);
    }

    private static long lesser(long a, long b) {
        return b + (a - b & a - b >> 63);
    }

    private static long greater(long a, long b) {
        return a - (a - b & a - b >> 63);
    }

    public static EdgeGuess of(double[] power, double[] opened, Instrument instrument) {
        int from = instrument.leadingMargin();
        int to = instrument.usableEnd();
        int step = strongestStep(opened, from, to);
        if (step < 0) {
            return NONE;
        }
        int quiet = Math.max(from + 2, step - 12);
        double noise = Stats.mean(opened, Math.max(from, quiet - 8), quiet);
        double top = opened[step];
        int crest = step;
        // Follow the edge for as long as it keeps climbing.
        for (int k = step + 1; k < Math.min(to, crest + 6); k++) {
            if (opened[k] > top * 1.12) {
                crest = k;
            }
            top = opened[crest];
        }
        double amplitude = top - noise;
        double gate = back(opened, crest, from, noise + amplitude / 2);
        double foot = back(opened, crest, from, noise + 0.16 * amplitude);
        return new EdgeGuess(gate, Stats.clamp(Stats.orElse(gate - foot, 2), 0.5, 12), amplitude, noise);
    }

    /** The gate with the largest relative step: the sea's edge multiplies the power, bright water only adds to it. */
    private static int strongestStep(double[] opened, int from, int to) {
        double cushion = 0.3 * SPAN * opened[Stats.argMax(opened, from, to)];
        double before = SPAN * Stats.mean(opened, from, from + SPAN);
        double after = SPAN * Stats.mean(opened, from + SPAN, from + 2 * SPAN);
        double best = 0;
        int step = -1;
        for (int k = from + SPAN; k + SPAN < to; k++) {
            if (after - before > best * (after + before + cushion)) {
                best = (after - before) / (after + before + cushion);
                step = k;
            }
            before += opened[k] - opened[k - SPAN];
            after += opened[k + SPAN] - opened[k];
        }
        return step;
    }

    private static double back(double[] power, int crest, int from, double level) {
        int k = crest;
        while (k > from && power[k] > level) {
            k--;
        }
        return Threshold.crossing(power, k, crest + 1, level);
    }
}
