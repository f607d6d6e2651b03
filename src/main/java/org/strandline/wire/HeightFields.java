package org.strandline.wire;

import java.util.EnumSet;
import java.util.Set;
import org.strandline.sealevel.Height;
import org.strandline.waveform.Flag;

/** A height as its schema has it. 0.1.0 refuses flags that it does not know, so the later ones have a field of their own. */
record HeightFields(Height height, Set<Flag> laterFlags) {
    private static final Set<Flag> RELEASED = EnumSet.range(Flag.INVALID_WAVEFORM, Flag.SIMULATED);

    static HeightFields of(Height height) {
        if (RELEASED.containsAll(height.flags())) {
            return new HeightFields(height, Set.of());
        }
        Set<Flag> released = EnumSet.copyOf(height.flags());
        Set<Flag> later = EnumSet.copyOf(released);
        released.retainAll(RELEASED);
        later.removeAll(RELEASED);
        return new HeightFields(height.withFlags(released), later);
    }

    Height whole() {
        if (laterFlags.isEmpty()) {
            return height;
        }
        Set<Flag> all = EnumSet.copyOf(laterFlags);
        all.addAll(height.flags());
        return height.withFlags(all);
    }
}
