package org.strandline.cli;

import java.util.Iterator;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Recipes;
import org.strandline.retrack.Retrackers;
import org.strandline.station.LevelMethod;
import org.strandline.text.Labels;
import picocli.CommandLine.Option;

/** The options that choose the methods. */
final class RecipeOptions {
    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            completionCandidates = RecipeNames.class,
            description = "A recipe file, or one of: ${COMPLETION-CANDIDATES}. Default: coastal.")
    private @Nullable String recipe;

    @Option(
            names = "--retracker",
            paramLabel = "NAME",
            completionCandidates = RetrackerNames.class,
            description = "Overrides the recipe: ${COMPLETION-CANDIDATES}.")
    private @Nullable String retracker;

    @Option(
            names = "--repair",
            paramLabel = "NAME",
            description =
                    "Overrides the recipe: none, adaptive, or mw, dw or gw joined to idw, idw2, median or median-unscaled, as in mw-idw.")
    private @Nullable String repair;

    @Option(
            names = "--level-method",
            paramLabel = "NAME",
            description =
                    "Overrides the recipe: robust, densest, median, baarda, line-median, mean-waveform, max-correlation.")
    private @Nullable String level;

    /** For the help text. */
    static final class RecipeNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Recipes.names().iterator();
        }
    }

    /** For the help text. */
    static final class RetrackerNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Retrackers.names().iterator();
        }
    }

    Recipe recipe() {
        return recipe(() -> Recipes.load(Recipes.DEFAULT));
    }

    Recipe recipe(Supplier<Recipe> otherwise) {
        Recipe chosen = recipe == null ? otherwise.get() : Recipes.load(recipe);
        chosen = retracker == null ? chosen : chosen.withRetracker(retracker.toLowerCase(Locale.ROOT));
        chosen = repair == null ? chosen : chosen.withRepair(repair.toLowerCase(Locale.ROOT));
        return level == null ? chosen : chosen.withLevel(Labels.parse(LevelMethod.class, "level method", level));
    }
}
