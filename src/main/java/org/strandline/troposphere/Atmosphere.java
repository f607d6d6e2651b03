package org.strandline.troposphere;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All the weather at hand: pressure-level profiles and water-vapour maps. */
public record Atmosphere(Weather profiles, Weather vapour) {
    public static final Atmosphere NONE = of(List.of());

    public static Atmosphere of(List<Snapshot> snapshots) {
        Map<Boolean, List<Snapshot>> kinds =
                snapshots.stream().collect(Collectors.partitioningBy(Snapshot.Profiles.class::isInstance));
        return new Atmosphere(
                new Weather(kinds.getOrDefault(true, List.of())), new Weather(kinds.getOrDefault(false, List.of())));
    }
}
