package org.strandline.product;

import java.util.Locale;
import java.util.stream.Collectors;
import org.strandline.math.Stats;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;
import org.strandline.waveform.Timeliness;

/** What a product's global attributes say of it. */
record ProductHeader(
        Mission mission,
        int cycle,
        int pass,
        Timeliness timeliness,
        String baseline,
        boolean simulated,
        boolean topex) {
    static ProductHeader of(Dataset dataset, Layout layout) {
        String named = dataset.attribute("mission_name", "mission", "platform", "product_name");
        Mission mission = Missions.named(named)
                .or(() -> Missions.named(dataset.attribute("product_name")))
                .or(() -> Missions.named(layout.mission()))
                .orElseThrow(() -> new InputException((named.isEmpty()
                                ? "it lacks the global attribute mission_name"
                                : "unknown mission '" + named + "'")
                        + "; known are "
                        + Missions.all().stream().map(Mission::id).collect(Collectors.joining(", "))));
        if (!mission.layouts().contains(layout.name())) {
            throw new InputException("the layout " + layout.name() + " is not one of " + mission.id());
        }
        String description = dataset.attribute("product_name") + " " + dataset.attribute("title");
        double axis = Numbers.parse(
                dataset.attribute("ellipsoid_axis", "ellipsoid_semi_major_axis", "semi_major_ellipsoid_axis"));
        String baseline = dataset.attribute("processing_baseline", "software_version", "source")
                .replace("radar altimeter", "");
        return new ProductHeader(
                mission,
                whole(dataset, "cycle_number"),
                whole(dataset, "pass_number", "rel_orbit_number"),
                timeliness(description),
                baseline.substring(0, Math.min(100, baseline.length())),
                description.toLowerCase(Locale.ROOT).contains("simulated"),
                Double.isNaN(axis)
                        ? layout.flat() && mission.topexByDefault()
                        : Math.abs(axis - 6_378_136.3) < 0.3 || Math.abs(axis - 6378.1363) < 3e-4);
    }

    private static int whole(Dataset dataset, String... names) {
        return (int) Stats.orElse(Numbers.parse(dataset.attribute(names)), 0);
    }

    private static Timeliness timeliness(String description) {
        if (description.matches("(?si).*(_NR_|_NRT_|OGDR|OSDR|near.real.time).*")) {
            return Timeliness.NRT;
        }
        return description.matches("(?si).*(_ST_|IGDR|(short|slow).time.critical).*") ? Timeliness.STC : Timeliness.NTC;
    }
}
