package org.strandline.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Scores;
import org.strandline.fixture.Truth;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Recipes;
import org.strandline.retrack.Retrackers;
import org.strandline.simulate.Shore;

/** Every method on the project's own simulator, as the table of docs/methods.md. */
final class MethodsTable {
    private MethodsTable() {}

    static void report() {
        Recipe base = Recipes.load("coastal");
        Map<String, Recipe> methods = new LinkedHashMap<>();
        Retrackers.names().stream()
                .filter(name -> Retrackers.suits(name, EchoMode.LRM)
                        && !List.of(Retrackers.AGENCY, "coastal", "tracker").contains(name))
                .forEach(name ->
                        methods.put("`" + name + "`", base.withRetracker(name).withRepair("none")));
        Stream.of("adaptive", "mw-idw", "dw-idw2", "gw-median")
                .forEach(repair -> methods.put(
                        "`threshold`, repair `" + repair + "`",
                        base.withRetracker("threshold").withRepair(repair)));
        Stream.of("mafi2024", "tseng2014", "huang2017")
                .forEach(name -> methods.put("recipe `" + name + "`", Recipes.load(name)));
        Bench.print(
                "| method | noise at sea, cm | bias at sea, cm | RMSE 0-3 km, cm | kept, %% | RMSE 3-10 km, cm | kept, %% |%n|---|--:|--:|--:|--:|--:|--:|");
        rows(Passes.JASON, methods);
        Map<String, Recipe> peers = new LinkedHashMap<>();
        Stream.of("samosa", "samosa-plus", "coral")
                .forEach(name -> peers.put(
                        "SAR: `" + name + "`", base.withRetracker(name).withRepair("none")));
        rows(Missions.instrument("sentinel-3a/sar"), peers);
    }

    private static void rows(Instrument instrument, Map<String, Recipe> others) {
        Truth sea = new Truth(Passes.openSea(instrument, 2000, 2, 0).toList());
        Truth coast = Truth.coasts(instrument, Shore.PLAIN, 36);
        BiConsumer<String, Recipe> row = (name, recipe) -> {
            double[] open = Stats.finite(Truth.errors(sea.against(recipe), 0, 1e9));
            List<Truth.Row> rows = coast.against(recipe);
            double[] near = Truth.errors(rows, 0, 3);
            double[] further = Truth.errors(rows, 3, 10);
            Bench.print(
                    "| %s | %.1f | %d | %.1f | %.0f | %.1f | %.0f |",
                    name,
                    Stats.deviation(open),
                    Math.round(Stats.mean(open)),
                    Stats.rms(Stats.finite(near)),
                    Scores.percent(near, Double::isFinite),
                    Stats.rms(Stats.finite(further)),
                    Scores.percent(further, Double::isFinite));
        };
        row.accept((instrument.mode() == EchoMode.SAR ? "SAR: " : "") + "`coastal`", Recipes.load("coastal"));
        others.forEach(row);
    }
}
