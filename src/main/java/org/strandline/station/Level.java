package org.strandline.station;

import org.strandline.waveform.Origin;
import org.strandline.waveform.Quality;

/** The level at one station on one overpass. A later one with the same station, pass and overpass replaces it. */
public record Level(
        String station,
        Origin origin,
        int overpass,
        long time,
        double waterLevel,
        double surge,
        double uncertainty,
        int count,
        Quality quality,
        String method,
        String recipe,
        String version) {}
