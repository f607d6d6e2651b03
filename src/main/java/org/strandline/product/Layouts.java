package org.strandline.product;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.strandline.mission.Definitions;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.Node;

/** The shipped layouts and the user's, and which of them a file has. */
@Internal
public final class Layouts {
    /** What every layout is like, at last. */
    private static final String COMMON = "common";

    private static final Definitions<List<Layout>> ALL = new Definitions<>("layouts", Layouts::read);

    private Layouts() {}

    public static List<Layout> all() {
        return ALL.get();
    }

    /** Takes up a user's missions and layouts, and refuses faulty ones at once. */
    public static void useFolder(Path folder) {
        Definitions.use(folder);
        List<String> names = all().stream().map(Layout::name).toList();
        for (Mission mission : Missions.all()) {
            for (String layout : mission.layouts()) {
                if (!names.contains(layout)) {
                    throw Labels.unknown("layout of " + mission.id() + ":", layout, names);
                }
            }
        }
    }

    private static List<Layout> read(Map<String, Node> files) {
        List<Layout> layouts = new ArrayList<>();
        files.forEach((name, file) -> {
            List<Node> layers = new ArrayList<>(List.of(file));
            for (Node like = file.get("like");
                    like.present();
                    like = layers.get(layers.size() - 1).get("like")) {
                Node parent = files.get(like.text());
                if (parent == null || layers.contains(parent)) {
                    throw like.error("choose another layout from: " + String.join(", ", files.keySet()));
                }
                layers.add(parent);
            }
            layers.add(requireNonNull(files.get(COMMON)));
            if (!COMMON.equals(name)) {
                layouts.add(new Layout(name, file, layers).checked());
            }
        });
        layouts.sort(Comparator.comparingInt(Layout::order));
        return List.copyOf(layouts);
    }

    /** The first layout that recognises the file and serves the mission that it names. */
    static Layout of(Dataset dataset) {
        Layout unsuited = null;
        for (Layout layout : all()) {
            if (layout.recognises(dataset)) {
                if (!layout.isRead()) {
                    throw layout.refusal();
                }
                if (ProductHeader.mission(dataset, layout)
                        .filter(layout::serves)
                        .isPresent()) {
                    return layout.in(dataset);
                }
                unsuited = unsuited == null ? layout : unsuited;
            }
        }
        // A product that has lost its time is still recognised, so that the refusal can name the variable.
        return Optional.ofNullable(unsuited)
                .or(() -> all().stream()
                        .filter(layout -> layout.isRead()
                                && !layout.formulas("altitude").isEmpty()
                                && dataset.has(layout.variable("altitude")))
                        .reduce((first, last) -> last))
                .orElseThrow(
                        () -> new NotAProductException("not a known altimetry product: it has none of the variables "
                                + all().stream()
                                        .filter(Layout::isRead)
                                        .map(Layout::time)
                                        .distinct()
                                        .collect(Collectors.joining(", "))));
    }
}
