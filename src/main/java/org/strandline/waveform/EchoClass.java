package org.strandline.waveform;

import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;

/** The three kinds of echo of Amini et al. (2024). The rules that tell them apart are our own. */
public enum EchoClass {
    /** One edge and a smooth tail, as from the open sea. */
    QUASI_BROWN,
    /** One narrow peak, as from calm water. */
    QUASI_SPECULAR,
    /** Several surfaces at once. */
    COMPLEX,
    /** No usable waveform. */
    NONE;

    private static final int GROUP = 4;

    public static EchoClass of(Waveform record) {
        return record.usable() ? of(record.samples(), record.instrument()) : NONE;
    }

    public static EchoClass of(double[] power, Instrument instrument) {
        int from = instrument.leadingMargin();
        int to = instrument.usableEnd();
        boolean sar = instrument.mode() == EchoMode.SAR;
        double cells = instrument.gateTime() * instrument.bandwidth();
        Ocog box = Ocog.of(power, from, to);
        if (box.width() * cells < (sar ? 3.5 : 8)) {
            return QUASI_SPECULAR;
        }
        int edge = from;
        while (edge < to - 1 && power[edge] < box.amplitude() / 2) {
            edge++;
        }
        int foot = edge - (int) (10 / cells);
        if (foot <= from
                || Stats.mean(power, from, foot) > (sar ? 0.05 : 0.12) * box.amplitude()
                || sar && hasEarlyTarget(power, from, edge, box.amplitude())) {
            return COMPLEX;
        }
        // Averages of a few gates may rise once and must then only fall, within the speckle.
        double slack = 5.5 / Math.sqrt(instrument.looks() * GROUP * Math.min(1, cells));
        double top = 0;
        double lowest = Double.POSITIVE_INFINITY;
        int topEnd = edge + (int) ((sar ? 8 : 12) / cells);
        for (int k = edge; k < to; k += GROUP) {
            int first = Math.min(k, to - GROUP);
            double level = Stats.mean(power, first, first + GROUP);
            if (k < topEnd) {
                top = Math.max(top, level);
                lowest = top;
            } else if (level > lowest * (1 + 1.6 * slack) + (sar ? 0.01 * top : 0)) {
                return COMPLEX;
            } else {
                lowest = Math.min(lowest, level);
            }
        }
        int later = Math.min(edge + (int) (20 / cells), to - 2 * GROUP);
        double expected = sar ? 0.3 : Math.exp(-instrument.decay(instrument.altitude()) * (later - edge));
        return Stats.mean(power, later, later + 2 * GROUP) < (sar ? 0.3 : 0.6) * expected * top ? COMPLEX : QUASI_BROWN;
    }

    /** Ahead of its edge a SAR sea echo only rises, so a fall by more than speckle is land or a ship. */
    private static boolean hasEarlyTarget(double[] power, int from, int edge, double amplitude) {
        double highest = 0;
        for (int k = from; k < edge; k++) {
            highest = Math.max(highest, power[k]);
            if (highest > 1.6 * power[k] + 0.006 * amplitude) {
                return true;
            }
        }
        return false;
    }
}
