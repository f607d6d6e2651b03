package org.strandline.retrack;

import org.strandline.echogram.Repaired;
import org.strandline.echogram.Window;
import org.strandline.mission.Instrument;
import org.strandline.waveform.Waveform;

/** A waveform to retrack: its record, its powers after repair, and its row in the rolling echogram. */
public record Echo(Waveform record, Repaired repaired, Window window, int row) {
    /** A record without neighbours or repair. */
    public static Echo alone(Waveform record) {
        return new Echo(record, Repaired.untouched(record.samples(), false), Window.alone(record), 0);
    }

    public double[] power() {
        return repaired.power();
    }

    public Instrument instrument() {
        return record.instrument();
    }
}
