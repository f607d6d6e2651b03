package org.strandline.station;

/**
 * What a level needs to know of one height inside a station.
 *
 * @param rank of its product, as in {@link Origin#rank}
 * @param waterLevel NaN if the height is not good
 * @param tide the water level minus the surge
 * @param centreKm the distance to the station's centre
 * @param power the waveform, for the methods that need it; else empty
 */
public record Sample(
        long time,
        int rank,
        double waterLevel,
        float tide,
        float uncertainty,
        float coastKm,
        float centreKm,
        float gate,
        float[] power) {}
