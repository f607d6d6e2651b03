package org.strandline.bench;

import static java.lang.Double.NaN;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Recipes;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Height;
import org.strandline.simulate.PassSimulator;
import org.strandline.simulate.Scenario;
import org.strandline.waveform.Waveform;

/** Every method on the project's own simulator, as the table of docs/methods.md. */
final class MethodsTable {
    private MethodsTable() {}

    static void report() {
        List<PassSimulator.Simulated> sea =
                Passes.openSea(Passes.JASON, 2000, 2, 0).toList();
        List<PassSimulator.Simulated> coast = IntStream.range(0, 36)
                .boxed()
                .flatMap(cycle -> PassSimulator.stream(new Scenario(
                        Passes.JASON,
                        cycle,
                        cycle % 3,
                        Passes.TIME,
                        Scenario.Track.DEFAULT,
                        new Scenario.Sea(1 + cycle % 4, 0, 10 + 20 * (cycle % 3), cycle % 4, cycle % 3),
                        cycle)))
                .toList();
        Recipe base = Recipes.load("coastal");
        Map<String, Recipe> methods = new LinkedHashMap<>();
        Retrackers.names().stream()
                .filter(name -> Retrackers.suits(name, EchoMode.LRM) && !Retrackers.AGENCY.equals(name))
                .forEach(name -> methods.put(
                        "`" + name + "`",
                        "coastal".equals(name) ? base : base.withRetracker(name).withRepair("none")));
        Stream.of("adaptive", "mw-idw", "dw-idw2", "gw-median")
                .forEach(repair -> methods.put(
                        "`threshold`, repair `" + repair + "`",
                        base.withRetracker("threshold").withRepair(repair)));
        methods.put("`mle3`, repair `adaptive`", base.withRetracker("mle3"));
        Stream.of("mafi2024", "tseng2014", "huang2017")
                .forEach(name -> methods.put("recipe `" + name + "`", Recipes.load(name)));
        Bench.print(
                "| method | noise at sea, cm | bias at sea, cm | RMSE 0-3 km, cm | kept, %% | RMSE 3-10 km, cm | kept, %% | records a second |%n|---|--:|--:|--:|--:|--:|--:|--:|");
        methods.forEach((name, recipe) -> {
            Pipeline pipeline = new Pipeline(recipe, List.of());
            double[] open = Stats.finite(errors(pipeline, sea, 0, 1e9));
            double[] near = errors(pipeline, coast, 0, 3);
            double[] further = errors(pipeline, coast, 3, 10);
            List<Waveform> records =
                    sea.stream().map(PassSimulator.Simulated::record).toList();
            double fastest = IntStream.range(0, 12)
                    .mapToDouble(round -> Bench.seconds(() -> pipeline.process(records, height -> {})))
                    .min()
                    .orElseThrow();
            Bench.print(
                    "| %s | %.1f | %d | %.0f | %.0f | %.1f | %.0f | %,d |",
                    name,
                    Stats.deviation(open),
                    Math.round(Stats.mean(open)),
                    Stats.rms(Stats.finite(near)),
                    100.0 * Stats.finite(near).length / near.length,
                    Stats.rms(Stats.finite(further)),
                    100.0 * Stats.finite(further).length / further.length,
                    Math.round(records.size() / fastest / 1000) * 1000);
        });
    }

    /** In centimetres; NaN where the height is not good. */
    private static double[] errors(Pipeline pipeline, List<PassSimulator.Simulated> truth, double fromKm, double toKm) {
        Map<String, Height> heights = new HashMap<>();
        pipeline.process(
                truth.stream().map(PassSimulator.Simulated::record).toList(),
                height -> heights.put(height.origin().key() + height.time(), height));
        return truth.stream()
                .filter(one -> one.record().coastKm() > fromKm && one.record().coastKm() <= toKm)
                .mapToDouble(one -> {
                    Height height = heights.get(
                            one.record().origin().key() + one.record().time());
                    return height.good() ? 100 * (height.sea().ssh() - one.ssh()) : NaN;
                })
                .toArray();
    }
}
