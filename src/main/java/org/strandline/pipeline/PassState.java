package org.strandline.pipeline;

import java.util.List;
import org.strandline.alert.ZoneWatch;

/**
 * All that is remembered of a pass besides its echogram and its station visits.
 *
 * @param doneUntil the time of the last record of the current echogram that has given its height
 * @param overpasses when each overpass began; a subset file may hold many under one pass number
 * @param openVisits the stations that the track is in
 */
public record PassState(
        List<Coverage.Span> coverage,
        long doneUntil,
        List<Long> overpasses,
        List<Visit.Id> openVisits,
        List<ZoneWatch> zones) {
    static final PassState NEW = new PassState(List.of(), -1, List.of(), List.of(), List.of());
}
