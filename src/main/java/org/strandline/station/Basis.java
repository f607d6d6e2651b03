package org.strandline.station;

import org.strandline.text.Internal;

/**
 * What a level is measured against.
 *
 * @param datum the name of the station's own, or empty for the reference surface
 * @param offsetM what was added to the water level to put it on that datum
 * @param tide what was taken off the water level to leave the surge
 */
@Internal
public record Basis(String datum, double offsetM, String tide) {
    public static final Basis NONE = new Basis("", 0, "");
}
