package org.strandline.sealevel;

import java.util.Set;
import org.strandline.text.Internal;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Quality;

/**
 * The result for one record. Unknown numbers are NaN; the units are those of schemas/v1/height.avsc.
 *
 * @param revision whether it replaces heights of a lower {@link Origin#rank}
 */
public record Height(
        Origin origin,
        long time,
        double latitude,
        double longitude,
        float coastKm,
        String retracker,
        double gate,
        double range,
        SeaLevel sea,
        float swh,
        float sigma0,
        float uncertainty,
        int repairedGates,
        Quality quality,
        Set<Flag> flags,
        EchoClass echoClass,
        boolean revision,
        String recipe,
        String version) {
    public boolean good() {
        return quality == Quality.GOOD;
    }

    /** The same height and quality with other flags. */
    @Internal
    public Height withFlags(Set<Flag> other) {
        return new Height(
                origin,
                time,
                latitude,
                longitude,
                coastKm,
                retracker,
                gate,
                range,
                sea,
                swh,
                sigma0,
                uncertainty,
                repairedGates,
                quality,
                other,
                echoClass,
                revision,
                recipe,
                version);
    }
}
