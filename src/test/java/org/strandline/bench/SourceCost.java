package org.strandline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Outside;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Weathers;
import org.strandline.math.Stats;
import org.strandline.simulate.PassSimulator;
import org.strandline.simulate.Scenario;
import org.strandline.text.Scratch;
import org.strandline.text.Times;
import org.strandline.waveform.Timeliness;
import org.strandline.waveform.Waveform;

/** What a source outside the product adds to {@code process}. Its files are opened anew every round. */
final class SourceCost {
    private SourceCost() {}

    static void weather() throws IOException {
        try (Scratch scratch = Scratch.create()) {
            List<Waveform> pass = Bench.longPass(10);
            Path weather = Weathers.write(
                    scratch.path().resolve("weather.nc"), Passes.TIME - Times.HOUR / 2, 58, -27, 28, 132, false);
            compare(
                    Passes.write(scratch.path().resolve("whole.nc"), pass),
                    Passes.write(scratch.path().resolve("stripped.nc"), Weathers.stripped(pass)),
                    "--weather",
                    weather,
                    ",weather,weather,");
        }
    }

    /** As many records as half an orbit, all inside the shared cut of the model. */
    static void tide() throws IOException {
        try (Scratch scratch = Scratch.create()) {
            List<Waveform> leg = PassSimulator.records(new Scenario(
                    Passes.JASON,
                    1,
                    1,
                    Passes.TIME,
                    new Scenario.Track(-18, 122.1, 140, 184, 5),
                    Scenario.Sea.DEFAULT,
                    1));
            Path pass =
                    Passes.write(
                            scratch.path().resolve("pass.nc"),
                            IntStream.range(0, 100)
                                    .boxed()
                                    .flatMap(n -> Passes.as(
                                            Timeliness.NTC,
                                            0,
                                            n * leg.size() * leg.get(0).origin().spacing(),
                                            leg)
                                            .stream())
                                    .toList());
            compare(pass, pass, "--tide-model", Outside.data("real/tides/EOT20"), ",tide-model,");
        }
    }

    private static void compare(Path whole, Path other, String option, Path source, String mark) throws IOException {
        Path out = whole.resolveSibling("out.csv");
        double[] ratios = new double[31];
        for (int round = -5; round < ratios.length; round++) {
            // The order alternates, so that a drift of the machine favours neither.
            Runnable plain = () -> Cli.ok("process", whole, "--out", out);
            double before = round % 2 == 0 ? Bench.seconds(plain) : 0;
            double modelled = Bench.seconds(() -> Cli.ok("process", other, option, source, "--out", out));
            ratios[Math.max(0, round)] = modelled / (round % 2 == 0 ? before : Bench.seconds(plain));
        }
        List<String> rows = Files.readAllLines(out);
        Bench.print(
                "%s adds %.1f %% (median of %d pairs); %d of %d records used it",
                option,
                100 * (Stats.median(ratios) - 1),
                ratios.length,
                rows.stream().filter(line -> line.contains(mark)).count(),
                rows.size() - 1);
    }
}
