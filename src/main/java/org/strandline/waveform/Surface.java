package org.strandline.waveform;

/** What the product says lies under the satellite. */
public enum Surface {
    UNKNOWN,
    OCEAN,
    INLAND_WATER,
    ICE,
    LAND
}
