package org.strandline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Weathers;
import org.strandline.math.Stats;
import org.strandline.text.Scratch;
import org.strandline.text.Times;
import org.strandline.waveform.Waveform;

/** What taking the troposphere from a weather file adds to {@code process}. The file is opened anew every round. */
final class WeatherCost {
    private WeatherCost() {}

    static void report() throws IOException {
        try (Scratch scratch = Scratch.create()) {
            List<Waveform> pass = Bench.longPass(10);
            String whole =
                    Passes.write(scratch.path().resolve("whole.nc"), pass).toString();
            String stripped = Passes.write(scratch.path().resolve("stripped.nc"), Weathers.stripped(pass))
                    .toString();
            String weather = Weathers.write(
                            scratch.path().resolve("weather.nc"), Passes.TIME - Times.HOUR / 2, 58, -27, 28, 132, false)
                    .toString();
            String out = scratch.path().resolve("out.csv").toString();
            double[] ratios = new double[31];
            for (int round = -5; round < ratios.length; round++) {
                // The order alternates, so that a drift of the machine favours neither.
                Runnable plain = () -> Cli.ok("process", whole, "--out", out);
                double before = round % 2 == 0 ? Bench.seconds(plain) : 0;
                double modelled = Bench.seconds(() -> Cli.ok("process", stripped, "--weather", weather, "--out", out));
                ratios[Math.max(0, round)] = modelled / (round % 2 == 0 ? before : Bench.seconds(plain));
            }
            long used = Files.readAllLines(Path.of(out)).stream()
                    .filter(line -> line.contains(",weather,weather,"))
                    .count();
            Bench.print(
                    "the weather model adds %.1f %% (median of %d pairs; target under 10); %d of %d records used it",
                    100 * (Stats.median(ratios) - 1), ratios.length, used, pass.size());
        }
    }
}
