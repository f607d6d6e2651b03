package org.strandline.waveform;

import java.util.Set;

/** How far a result can be trusted, best first. */
public enum Quality {
    GOOD,
    SUSPECT,
    BAD;

    /** The worst quality that any of the flags implies. */
    public static Quality of(Set<Flag> flags) {
        Quality worst = GOOD;
        for (Flag flag : flags) {
            if (flag.quality().compareTo(worst) > 0) {
                worst = flag.quality();
            }
        }
        return worst;
    }
}
