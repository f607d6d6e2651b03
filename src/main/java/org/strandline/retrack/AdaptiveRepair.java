package org.strandline.retrack;

import java.util.List;
import org.strandline.echogram.Repaired;
import org.strandline.echogram.Repairer;
import org.strandline.echogram.Window;
import org.strandline.retrack.sea.SeaRepair;

/** The repair of the {@code coastal} recipe, which lays the reference on each waveform's own edge. */
public final class AdaptiveRepair implements Repairer {
    @Override
    public List<Repaired> repair(Window window) {
        return new SeaRepair().repair(window);
    }
}
