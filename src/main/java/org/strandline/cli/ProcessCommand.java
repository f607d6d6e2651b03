package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.strandline.batch.Batch;
import org.strandline.batch.Input;
import org.strandline.batch.Inputs;
import org.strandline.export.Tables;
import org.strandline.export.TrajectoryFile;
import org.strandline.grid.WeatherLibrary;
import org.strandline.mission.EchoMode;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Station;
import org.strandline.pipeline.StationsFile;
import org.strandline.retrack.Retrackers;
import org.strandline.station.Level;
import org.strandline.text.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "process", description = "Turn product files into heights, with no broker.")
final class ProcessCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Products; a folder is searched recursively.")
    private List<Path> paths = List.of();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The heights, as .csv or .nc. Default: CSV on standard output, unless --levels is given.")
    private @Nullable Path heights;

    @Option(names = "--stations", paramLabel = "FILE", description = "Stations, as a table or GeoJSON.")
    private @Nullable Path stations;

    @Option(names = "--levels", paramLabel = "FILE", description = "One level per station and overpass, as CSV.")
    private @Nullable Path levels;

    @Option(
            names = "--weather",
            paramLabel = "FILE|DIR",
            description = "Weather files, for the recipe's weather and vapour sources.")
    private List<Path> weather = new ArrayList<>();

    @Mixin
    private RecipeOptions methods = new RecipeOptions();

    @Override
    void run() throws IOException {
        Recipe recipe = methods.recipe();
        if (levels != null && stations == null) {
            throw new SettingsException("--levels needs --stations");
        }
        if (levels != null
                && heights != null
                && levels.toAbsolutePath()
                        .normalize()
                        .equals(heights.toAbsolutePath().normalize())) {
            throw new SettingsException("--out and --levels name the same file");
        }
        List<Station> places = stations == null ? List.of() : StationsFile.read(stations);
        try (WeatherLibrary atmosphere = WeatherLibrary.strict(weather)) {
            List<Input> inputs = Inputs.find(paths, this);
            inputs.forEach(input -> warnIfUnsuited(recipe, input));
            List<Path> read = Stream.of(
                            inputs.stream().map(Input::path),
                            paths.stream(),
                            weather.stream(),
                            Stream.ofNullable(stations))
                    .flatMap(stream -> stream)
                    .toList();
            checkOutput(heights, read);
            checkOutput(levels, read);
            if (!inputs.isEmpty()) {
                process(new Pipeline(recipe, places, atmosphere), inputs);
            }
        }
    }

    private void warnIfUnsuited(Recipe recipe, Input input) {
        EchoMode mode = input.instrument().mode();
        if (input.origin().waveforms() && !Retrackers.suits(recipe.retracker(), mode)) {
            note(input.path() + ": " + recipe.retracker() + " does not suit " + mode
                    + " echoes, so their rows are flagged unsuited-retracker; choose from: "
                    + Retrackers.names().stream()
                            .filter(name -> Retrackers.suits(name, mode))
                            .collect(Collectors.joining(", ")));
        }
    }

    private void process(Pipeline pipeline, List<Input> inputs) throws IOException {
        boolean wantHeights = heights != null || levels == null;
        try (ProgressBar bar = progressBar(
                        "Records", inputs.stream().mapToLong(Input::slots).sum());
                Batch batch = new Batch(pipeline, inputs, wantHeights, moving(bar))) {
            if (heights != null && heights.toString().toLowerCase(Locale.ROOT).endsWith(".nc")) {
                replace(heights, file -> TrajectoryFile.write(file, batch::heights));
            } else if (wantHeights) {
                writeTable(
                        heights,
                        Tables.HEIGHTS.header(),
                        row -> batch.heights(height -> row.accept(Tables.HEIGHTS.row(height))));
            }
            if (levels != null) {
                List<Level> found = batch.levels();
                writeTable(
                        levels,
                        Tables.LEVELS.header(),
                        row -> found.forEach(level -> row.accept(Tables.LEVELS.row(level))));
                if (found.isEmpty()) {
                    note("no pass crosses any station; check that latitude and longitude are not swapped");
                }
            }
        }
    }
}
