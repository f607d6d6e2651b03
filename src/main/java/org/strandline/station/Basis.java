package org.strandline.station;

import org.strandline.text.Internal;

/**
 * What a level is measured against.
 *
 * @param datum the name of the station's own, or empty for the reference surface
 * @param tide what was taken off the water level to leave the surge
 */
@Internal public record Basis(String datum, String tide) {
public static final Basis NONE = new Basis("", "");
}
