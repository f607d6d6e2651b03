package org.strandline.pipeline;

import java.util.List;
import org.strandline.echogram.Repaired;
import org.strandline.math.Stats;
import org.strandline.retrack.Retrack;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Waveform;

/** A picture of one second of a coastal stretch or a station, one byte a gate. */
public record EchogramSlice(Origin origin, List<Row> rows, String recipe, String version) {
    /**
     * One record. Each array holds one {@link #code} a gate, or nothing where the method has no such curve.
     *
     * @param peak the largest raw power, on the pass's common scale
     * @param repairedGates a little-endian bit set
     */
    public record Row(
            long time,
            double peak,
            byte[] raw,
            byte[] repaired,
            byte[] repairedGates,
            byte[] reference,
            byte[] model) {}

    static Row row(Waveform record, Repaired repaired, Retrack retrack) {
        double[] raw = record.samples();
        double peak = Stats.max(raw);
        return new Row(
                record.time(),
                peak * record.gain(),
                codes(raw, peak),
                repaired.gates().isEmpty() ? new byte[0] : codes(repaired.power(), peak),
                repaired.gates().toByteArray(),
                codes(repaired.reference(), peak),
                codes(retrack.model().get(), peak));
    }

    /** A share of the peak as {@code 2^(code/16 - 15) * (1 + code%16/16)}: the top bits of a float, so no logarithm is taken. */
    static byte code(double share) {
        int code = (Float.floatToRawIntBits((float) share) + (1 << 18) >> 19) - (127 - 15) * 16;
        return (byte) (share > 0 ? Math.max(0, Math.min(255, code)) : 0);
    }

    private static byte[] codes(double[] power, double peak) {
        byte[] codes = new byte[power.length];
        double scale = 1 / peak;
        for (int k = 0; k < codes.length; k++) {
            codes[k] = code(power[k] * scale);
        }
        return codes;
    }
}
