package org.strandline.station;

import org.strandline.waveform.Origin;

/**
 * What a level needs to know of one height inside a station.
 *
 * @param rank of its product, as in {@link Origin#rank}
 * @param waterLevel NaN if the height is not good
 * @param tide the water level minus the surge
 * @param centreKm the distance to the station's centre
 * @param power the waveform, for the methods that need it; else empty
 * @param doubt the standard deviation of the tide and the mean surface, which averaging does not lessen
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
        float[] power,
        float doubt,
        String tideSource) {
    public Sample(
            long time,
            int rank,
            double waterLevel,
            float tide,
            float uncertainty,
            float coastKm,
            float centreKm,
            float gate,
            float[] power) {
        this(time, rank, waterLevel, tide, uncertainty, coastKm, centreKm, gate, power, 0, "");
    }
}
