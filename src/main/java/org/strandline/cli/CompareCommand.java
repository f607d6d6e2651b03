package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.strandline.alert.Alert;
import org.strandline.batch.Inputs;
import org.strandline.batch.Ranking;
import org.strandline.gauge.LocalTides;
import org.strandline.mission.EchoMode;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Recipes;
import org.strandline.pipeline.Station;
import org.strandline.report.HtmlReport;
import org.strandline.report.Plot;
import org.strandline.retrack.Retrackers;
import org.strandline.station.GaugeSeries;
import org.strandline.station.Validation;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;
import org.strandline.text.SettingsException;
import org.strandline.waveform.Waveform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description =
                "Rank every retracker crossed with every repair and threshold against a gauge, and write the winner as a recipe.")
final class CompareCommand extends Subcommand {
    private static final List<String> COLUMNS = List.of(
            "rank", "retracker", "repair", "count", "kept_percent", "ubrmse_m", "bias_m", "correlation", "threshold");

    @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Products.")
    private List<Path> paths = List.of();

    @Option(names = "--stations", required = true, paramLabel = "FILE")
    private Path stations = Path.of("");

    @Option(names = "--gauge", required = true, paramLabel = "FILE")
    private Path gauge = Path.of("");

    @Option(names = "--station", paramLabel = "NAME", description = "Needed if the passes cross several stations.")
    private @Nullable String station;

    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            description = "Gives all but the retracker and the repair. Default: the station's, else inland or coastal.")
    private @Nullable String recipe;

    @Option(
            names = "--retrackers",
            split = ",",
            paramLabel = "NAME",
            description = "Only these. Default: all that suit the echoes.")
    private List<String> retrackers = new ArrayList<>();

    @Option(names = "--repairs", split = ",", paramLabel = "NAME", description = "Only these. Default: all.")
    private List<String> repairs = new ArrayList<>();

    @Option(
            names = "--thresholds",
            split = ",",
            paramLabel = "SHARE",
            description = "For the methods that take one. Default: 0.1 to 0.9 in steps of 0.1.")
    private List<Double> thresholds = new ArrayList<>();

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            description = "For report.html and recipe.yaml. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("comparison");

    @Mixin
    private GaugeOptions options = new GaugeOptions();

    @Override
    void run() throws IOException {
        List<Station> places = LocalTides.stations(stations, this::note).stream()
                .filter(place -> place.kind() == Alert.Kind.STATION)
                .toList();
        String asked = station == null ? null : ValidateCommand.chosenStation(station, names(places), "");
        GaugeSeries series = options.read(gauge, this);
        Map<Station, List<Waveform>> near = Ranking.recordsNear(
                places.stream()
                        .filter(place -> asked == null || place.name().equals(asked))
                        .toList(),
                Inputs.find(paths, this),
                this);
        if (near.isEmpty()) {
            throw new InputException("no pass crosses " + (station == null ? "any station" : station));
        }
        ValidateCommand.chosenStation(null, names(near.keySet()), "the passes cross");
        Map.Entry<Station, List<Waveform>> only = near.entrySet().iterator().next();
        long gap = series.longestGap();
        if (only.getValue().stream().allMatch(record -> Double.isNaN(series.at(record.time(), gap)))) {
            throw new InputException("the gauge has no readings at the times of the passes");
        }
        List<Recipe> candidates = candidates(only.getKey(), only.getValue());
        Files.createDirectories(folder);
        Ranking ranking;
        try (ProgressBar bar = progressBar("Recipes", candidates.size())) {
            ranking = Ranking.of(only.getKey(), only.getValue(), series, candidates, moving(bar));
        }
        report(ranking, only.getValue().get(0).origin().simulated());
    }

    private static Set<String> names(Collection<Station> places) {
        return places.stream().map(Station::name).collect(Collectors.toCollection(TreeSet::new));
    }

    private List<Recipe> candidates(Station place, List<Waveform> records) {
        Recipe base = recipe != null
                ? Recipes.load(recipe)
                : Objects.requireNonNullElseGet(
                        place.recipe(), () -> Recipes.load(place.inland() ? "inland" : Recipes.DEFAULT));
        Set<EchoMode> modes =
                records.stream().map(record -> record.instrument().mode()).collect(Collectors.toSet());
        List<Recipe> candidates = new ArrayList<>();
        for (String retracker : retrackers.isEmpty()
                ? Retrackers.names().stream()
                        .filter(name -> modes.stream().anyMatch(mode -> Retrackers.suits(name, mode)))
                        .toList()
                : retrackers) {
            boolean readsEcho = !"tracker".equals(retracker) && !Retrackers.AGENCY.equals(retracker);
            (!readsEcho ? List.of("none") : repairs.isEmpty() ? Recipe.REPAIRS : repairs)
                    .forEach(repair -> shares(base, retracker)
                            .forEach(share -> candidates.add(base.withRetracker(retracker)
                                    .withRepair(repair)
                                    .withThreshold(share))));
        }
        return candidates;
    }

    private static boolean takesThreshold(Recipe recipe, String retracker) {
        return Retrackers.takesThreshold(retracker) || recipe.level().needsWaveforms();
    }

    private List<Double> shares(Recipe base, String retracker) {
        if (thresholds.stream().anyMatch(share -> !(share >= 0.1 && share <= 0.9))) {
            throw new SettingsException("--thresholds must be from 0.1 to 0.9");
        }
        return !takesThreshold(base, retracker)
                ? List.of(base.options().threshold())
                : !thresholds.isEmpty()
                        ? thresholds
                        : IntStream.rangeClosed(1, 9)
                                .mapToObj(tenths -> tenths / 10.0)
                                .toList();
    }

    private void report(Ranking ranking, boolean simulated) throws IOException {
        Ranking.Entry winner = ranking.entries().get(0);
        if (winner.validation().count() < 3) {
            throw new InputException(
                    "no method gives good levels on three passes that the gauge covers; more passes are needed to rank them");
        }
        List<List<String>> rows = new ArrayList<>();
        for (Ranking.Entry entry : ranking.entries()) {
            Validation result = entry.validation();
            rows.add(List.of(
                    String.valueOf(rows.size() + 1),
                    entry.recipe().retracker(),
                    entry.recipe().repair(),
                    String.valueOf(result.count()),
                    Numbers.fixed(100.0 * result.count() / ranking.overpasses(), 0),
                    Numbers.fixed(result.ubRmse(), 4),
                    Numbers.fixed(result.bias(), 4),
                    Numbers.fixed(result.correlation(), 4),
                    takesThreshold(entry.recipe(), entry.recipe().retracker())
                            ? Numbers.plain(entry.recipe().options().threshold())
                            : ""));
        }
        writeTable(null, String.join(",", COLUMNS), out -> rows.forEach(row -> out.accept(String.join(",", row))));
        String yaml = "name: best-" + winner.recipe().retracker() + "\nversion: 1\n"
                + winner.recipe().settings();
        replace(folder.resolve("recipe.yaml"), file -> Files.writeString(file, yaml));
        replace(
                folder.resolve("report.html"),
                new HtmlReport("Methods at " + ranking.station().name() + (simulated ? " (simulated data)" : ""))
                        .paragraph(
                                rows.size() + " methods on " + ranking.overpasses()
                                        + " overpasses, ranked by ubRMSE to the gauge. Those that keep less than "
                                        + Math.round(100 * Ranking.FAIR_SHARE)
                                        + " % as many passes as the most generous one rank below the rest. The winner was chosen on these same passes, so its figure flatters it: check it on others.")
                        .plot(Plot.of(
                                winner.recipe().retracker() + " with repair "
                                        + winner.recipe().repair(),
                                winner.validation()))
                        .heading("The winning recipe")
                        .code(yaml)
                        .heading("All methods")
                        .table(COLUMNS, rows)::write);
        note("the report and the winning recipe are in " + folder);
    }
}
