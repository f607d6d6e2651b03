package org.strandline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.pipeline.Recipes;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void simulatedPassesGoThroughProcessValidateAndCompare() throws IOException {
        Cli.ok("simulate", "--out", folder, "--cycles", 5, "--surge", 0.9);
        String name = "=<b>\"Quay\", 'one'</b>";
        Path stations = Passes.stationsFile(folder, name);
        Cli.ok("process", folder, "--stations", stations, "--levels", folder.resolve("levels.csv"));
        assertThat(Cli.rows(Files.readString(folder.resolve("levels.csv"))))
                .hasSize(5)
                .allMatch(row -> row.get("station").equals("'" + name));
        Map<String, String> result = Cli.ok(
                        "validate",
                        "--levels",
                        folder.resolve("levels.csv"),
                        "--gauge",
                        folder.resolve("gauge.csv"),
                        "--station",
                        name)
                .rows()
                .get(0);
        assertThat(result).containsEntry("count", "5");
        assertThat(Cli.number(result, "ubrmse_m")).isLessThan(0.03);
        assertThat(folder.resolve("levels.svg")).content().contains("&lt;b&gt;").doesNotContain("<b>");
        List<Map<String, String>> ranked = Cli.ok(
                        "compare",
                        folder,
                        "--stations",
                        stations,
                        "--gauge",
                        folder.resolve("gauge.csv"),
                        "--out-dir",
                        folder.resolve("out"),
                        "--retrackers",
                        "tracker,ocog,coastal,agency",
                        "--repairs",
                        "none,adaptive")
                .rows();
        assertThat(ranked).hasSize(6);
        assertThat(ranked.get(0)).containsEntry("retracker", "coastal").containsEntry("kept_percent", "100");
        assertThat(ranked.get(5)).containsEntry("retracker", "agency").containsEntry("count", "0");
        assertThat(Recipes.load(folder.resolve("out/recipe.yaml").toString()).retracker())
                .isEqualTo("coastal");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("<svg", "simulated")
                .doesNotContain("<b>", "src=");
    }

    @Test
    void sameSeedGivesTheSameFilesAndTheirTruthIsRecovered() throws IOException {
        Stream.of("a", "b").forEach(name -> Cli.ok("simulate", "--out", folder.resolve(name), "--seed", 9));
        Cli.ok("simulate", "--out", folder.resolve("c"), "--seed", 10);
        Cli first = Cli.ok("process", folder.resolve("a"));
        assertThat(first.out())
                .isEqualTo(Cli.ok("process", folder.resolve("b")).out())
                .isNotEqualTo(Cli.ok("process", folder.resolve("c")).out());
        List<Map<String, String>> truth = Cli.rows(Files.readString(folder.resolve("a/truth.csv")));
        List<Map<String, String>> rows = first.rows();
        assertThat(Stats.rms(IntStream.range(0, 60)
                        .mapToDouble(
                                i -> Cli.number(rows.get(i), "water_level") - Cli.number(truth.get(i), "water_level"))
                        .toArray()))
                .isLessThan(0.05);
    }

    @Test
    void sensitivityShowsTheKnownResponses() {
        Map<String, Double> errors = Cli.ok("sensitivity", "--plots", folder.resolve("plots.html")).rows().stream()
                .collect(Collectors.toMap(
                        row -> row.get("retracker") + " " + row.get("parameter") + " " + row.get("value"),
                        row -> Cli.number(row, "height_error_m")));
        assertThat(errors.get("mle4 epoch_gates 4.00")).isCloseTo(0, within(0.002));
        assertThat(errors.get("mle4 off_nadir_deg 0.50")).isCloseTo(0, within(0.002));
        assertThat(Math.abs(errors.get("mle3 off_nadir_deg 0.50"))).isGreaterThan(0.1);
        assertThat(errors.get("ice1 swh_m 8.00") - errors.get("ice1 swh_m 2.00"))
                .isGreaterThan(0.5);
        assertThat(folder.resolve("plots.html")).content().contains("Skewness", "<svg");
    }

    @Test
    void wrongUsageExitsWithTwoAndLeavesTheInputAlone() throws IOException {
        Path file = Passes.write(folder.resolve("a.nc"), Passes.coastal(1, 0));
        Map<String, Cli> runs = Map.of(
                "choose from: coastal, tracker",
                Cli.run("process", file, "--retracker", "best"),
                "mw-idw",
                Cli.run("process", file, "--repair", "mw"),
                "it is also an input",
                Cli.run("process", file, "--out", file),
                "there is no folder",
                Cli.run("process", file, "--out", folder.resolve("no/a.csv")),
                "--levels needs --stations",
                Cli.run("process", file, "--levels", "a"),
                "Missing required subcommand",
                Cli.run(),
                "needs a cluster",
                Cli.run("stream", "--data-dir", folder),
                "no service is running",
                Cli.run("tail", "alerts", "--data-dir", folder));
        runs.forEach((message, run) -> {
            assertThat(run.code()).as(message).isEqualTo(2);
            assertThat(run.err()).contains(message).doesNotContain("\tat ");
        });
        assertThat(Cli.ok("process", file, "--retracker", "samosa").err()).contains("samosa does not suit LRM echoes");
    }
}
