package org.strandline.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.strandline.echogram.Reference;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Source;
import org.strandline.sealevel.Term;
import org.strandline.station.LevelMethod;
import org.strandline.text.Digests;
import org.strandline.text.Labels;
import org.strandline.text.Node;
import org.strandline.text.Resources;
import org.strandline.text.SettingsException;

/** The shipped recipes, and the reader of recipe files. */
public final class Recipes {
    public static final String DEFAULT = "coastal";

    private static final Map<String, Node> SHIPPED = Resources.yamlFolder("topology/recipes");

    private Recipes() {}

    public static List<String> names() {
        return List.copyOf(SHIPPED.keySet());
    }

    /** A shipped recipe, or else a file. */
    public static Recipe load(String nameOrFile) {
        return load(nameOrFile, Path.of(""));
    }

    /** As {@link #load(String)}, with a relative path taken from a folder. */
    public static Recipe load(String nameOrFile, Path folder) {
        Node shipped = SHIPPED.get(nameOrFile.toLowerCase(Locale.ROOT));
        if (shipped != null) {
            return read(shipped, false);
        }
        Path file = folder.resolve(nameOrFile);
        if (!Files.exists(file)) {
            throw new SettingsException(
                    "unknown recipe '" + nameOrFile + "'; name a file, or choose from: " + String.join(", ", names()));
        }
        return read(Node.yaml(file), true);
    }

    private static Recipe read(Node file, boolean fingerprinted) {
        file.only(
                "name",
                "version",
                "retracker",
                "threshold",
                "skewness",
                "repair",
                "reference",
                "level",
                "inland",
                "corrections",
                "biases");
        if (!file.present()) {
            throw file.error("the recipe is empty");
        }
        String name = Labels.composed(file.get("name").text("custom"));
        if (!name.matches("[\\p{L}\\d][\\p{L}\\d ._-]{0,63}")) {
            throw file.get("name").error("use up to 64 letters, digits, spaces, dots, hyphens and underscores");
        }
        String label = name + "@"
                + (file.get("version").present() ? file.get("version").integer(1, 1_000_000) : 1);
        Node threshold = file.get("threshold");
        Retrackers.Options options = new Retrackers.Options(
                threshold.present() ? threshold.within(0.1, 0.9) : Retrackers.Options.DEFAULT.threshold(),
                file.get("skewness").flag(false));
        Map<Term, List<Source>> corrections = new EnumMap<>(Term.class);
        file.get("corrections")
                .only(Labels.all(Term.class).stream()
                        .map(term -> term.replace('-', '_'))
                        .toList())
                .fields()
                .forEach((key, list) -> {
                    Term term = Labels.parse(Term.class, "correction", key);
                    List<String> valid = term.sources().stream().map(Labels::of).toList();
                    corrections.put(
                            term,
                            list.items().stream()
                                    .map(item -> Labels.parse(Source.class, "source", among(item, "", valid)))
                                    .toList());
                });
        Map<String, Double> biases = new HashMap<>();
        if (file.get("biases").present()) {
            file.get("biases")
                    .only(Missions.all().stream().map(Mission::id).toList())
                    .fields()
                    .forEach((mission, metres) -> biases.put(mission, metres.within(-1, 1)));
        }
        Function<String, Recipe> labelled = text -> new Recipe(
                text,
                among(file.get("retracker"), DEFAULT, Retrackers.names()),
                options,
                among(file.get("repair"), "adaptive", Recipe.REPAIRS),
                file.get("reference").choice(Reference.WEIGHTED),
                file.get("level").choice(LevelMethod.ROBUST),
                file.get("inland").flag(false),
                Map.copyOf(corrections),
                Map.copyOf(biases));
        // A user may edit a file and forget its version; the fingerprint leaves a trace all the same.
        return labelled.apply(
                fingerprinted ? label + "#" + Digests.hex(labelled.apply(label).settings(), 6) : label);
    }

    private static String among(Node node, String fallback, List<String> choices) {
        String value = node.text(fallback).toLowerCase(Locale.ROOT);
        if (!choices.contains(value)) {
            throw node.error("unknown value '" + value + "'; choose from: " + String.join(", ", choices));
        }
        return value;
    }
}
