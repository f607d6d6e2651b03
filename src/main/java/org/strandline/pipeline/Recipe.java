package org.strandline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.strandline.echogram.Detector;
import org.strandline.echogram.Filler;
import org.strandline.echogram.Reference;
import org.strandline.echogram.RepairRule;
import org.strandline.echogram.Repairer;
import org.strandline.retrack.AdaptiveRepair;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Source;
import org.strandline.sealevel.Term;
import org.strandline.station.LevelMethod;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.Numbers;

/**
 * A versioned choice of methods.
 *
 * @param label what events call it: name, version, and any override
 * @param repair {@code none}, {@code adaptive}, or a detector and a filler joined by a hyphen
 * @param inland whether every station counts as inland water
 * @param biases the metres by which each satellite's heights are too high, by its id
 */
public record Recipe(
        String label,
        String retracker,
        Retrackers.Options options,
        String repair,
        Reference reference,
        LevelMethod level,
        boolean inland,
        Map<Term, List<Source>> corrections,
        Map<String, Double> biases) {
    /** Every valid {@link #repair}. */
    public static final List<String> REPAIRS = Stream.concat(
                    Stream.of("none", "adaptive"),
                    Labels.all(Detector.class).stream()
                            .flatMap(detector ->
                                    Labels.all(Filler.class).stream().map(filler -> detector + "-" + filler)))
            .toList();

    public Recipe {
        Retrackers.named(retracker, options);
        if (!REPAIRS.contains(repair)) {
            throw Labels.unknown("repair", repair, REPAIRS);
        }
    }

    public Recipe(
            String label,
            String retracker,
            Retrackers.Options options,
            String repair,
            Reference reference,
            LevelMethod level,
            boolean inland,
            Map<Term, List<Source>> corrections) {
        this(label, retracker, options, repair, reference, level, inland, corrections, Map.of());
    }

    @Internal
    public Recipe withThreshold(double share) {
        return share == options.threshold()
                ? this
                : new Recipe(
                        label + "+threshold:" + Numbers.plain(share),
                        retracker,
                        new Retrackers.Options(share, options.skewness()),
                        repair,
                        reference,
                        level,
                        inland,
                        corrections,
                        biases);
    }

    public Recipe withRetracker(String other) {
        return other.equals(retracker)
                ? this
                : new Recipe(
                        label + "+retracker:" + other,
                        other,
                        options,
                        repair,
                        reference,
                        level,
                        inland,
                        corrections,
                        biases);
    }

    public Recipe withRepair(String other) {
        return other.equals(repair)
                ? this
                : new Recipe(
                        label + "+repair:" + other,
                        retracker,
                        options,
                        other,
                        reference,
                        level,
                        inland,
                        corrections,
                        biases);
    }

    public Recipe withLevel(LevelMethod other) {
        return other == level
                ? this
                : new Recipe(
                        label + "+level:" + Labels.of(other),
                        retracker,
                        options,
                        repair,
                        reference,
                        other,
                        inland,
                        corrections,
                        biases);
    }

    public Repairer repairer() {
        String[] parts = repair.split("-", 2);
        return switch (repair) {
            case "none" -> window -> Repairer.untouched(window, false);
            case "adaptive" -> new AdaptiveRepair();
            default ->
                new RepairRule(
                        reference,
                        Labels.parse(Detector.class, "detector", parts[0]),
                        Labels.parse(Filler.class, "filler", parts[1]));
        };
    }

    /** The settings as a recipe file has them, below its name and version. */
    public String settings() {
        StringBuilder yaml = new StringBuilder(
                "retracker: " + retracker + "\nthreshold: " + Numbers.plain(options.threshold()) + "\nskewness: "
                        + options.skewness() + "\nrepair: " + repair + "\nreference: " + Labels.of(reference)
                        + "\nlevel: " + Labels.of(level) + "\ninland: " + inland + "\ncorrections:\n");
        // A recipe file's hash is that of this text, so terms that came later stand here only where the recipe names
        // them.
        for (Term term : Arrays.stream(Term.values())
                .filter(one -> one.isDelay() || corrections.containsKey(one))
                .toList()) {
            yaml.append("  ")
                    .append(Labels.of(term).replace('-', '_'))
                    .append(": ")
                    .append(corrections.getOrDefault(term, term.sources()).stream()
                            .map(Labels::of)
                            .toList())
                    .append('\n');
        }
        yaml.append(biases.isEmpty() ? "" : "biases:\n");
        new TreeMap<>(biases)
                .forEach((mission, bias) -> yaml.append("  ")
                        .append(mission)
                        .append(": ")
                        .append(Numbers.plain(bias))
                        .append('\n'));
        return yaml.toString();
    }
}
