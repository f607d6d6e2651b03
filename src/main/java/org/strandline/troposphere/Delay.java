package org.strandline.troposphere;

import static java.lang.Double.NaN;

/** Zenith delays in metres, positive; NaN for a part that the source does not give. A range correction is minus the delay. */
public record Delay(double hydrostatic, double wet) {
    public static final Delay UNKNOWN = new Delay(NaN, NaN);

    public double total() {
        return hydrostatic + wet;
    }

    /** The delay a share of the way from this one to another. */
    public Delay towards(Delay other, double share) {
        return new Delay(hydrostatic + share * (other.hydrostatic - hydrostatic), wet + share * (other.wet - wet));
    }
}
