package org.strandline.product;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.strandline.math.Stats;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.text.InputException;
import org.strandline.text.Labels;
import org.strandline.text.Node;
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
    static Optional<Mission> mission(Dataset dataset, Layout layout) {
        return Stream.concat(
                        Arrays.stream(layout.attributes("mission")).map(dataset::attribute),
                        Stream.of(layout.mission()))
                .map(Missions::named)
                .flatMap(Optional::stream)
                .findFirst();
    }

    static ProductHeader of(Dataset dataset, Layout layout) {
        String named = dataset.attribute(layout.attributes("mission"));
        Mission mission = mission(dataset, layout)
                .orElseThrow(() -> new InputException((named.isEmpty()
                                ? "it lacks the global attribute mission_name"
                                : "unknown mission '" + named + "'")
                        + "; known are "
                        + Missions.all().stream().map(Mission::id).collect(Collectors.joining(", "))));
        if (!layout.serves(mission)) {
            throw new InputException("the layout " + layout.name() + " is not one of " + mission.id());
        }
        String description = Arrays.stream(layout.attributes("description"))
                .map(dataset::attribute)
                .collect(Collectors.joining(" "));
        double axis = Numbers.parse(dataset.attribute(layout.attributes("ellipsoid")));
        String baseline = dataset.attribute(layout.attributes("baseline")).replace("radar altimeter", "");
        return new ProductHeader(
                mission,
                whole(dataset, layout.attributes("cycle")),
                whole(dataset, layout.attributes("pass")),
                timeliness(description, layout),
                baseline.substring(0, Math.min(100, baseline.length())),
                description.toLowerCase(Locale.ROOT).contains("simulated"),
                Double.isNaN(axis)
                        ? layout.flag("topex_by_default") && mission.topexByDefault()
                        : Math.abs(axis - 6_378_136.3) < 0.3 || Math.abs(axis - 6378.1363) < 3e-4);
    }

    private static int whole(Dataset dataset, String... names) {
        return (int) Stats.orElse(Numbers.parse(dataset.attribute(names)), 0);
    }

    private static Timeliness timeliness(String description, Layout layout) {
        for (Timeliness timeliness : Timeliness.values()) {
            Node pattern = layout.key("timeliness", Labels.of(timeliness));
            if (pattern.present() && pattern.pattern().matcher(description).find()) {
                return timeliness;
            }
        }
        return Timeliness.NTC;
    }
}
