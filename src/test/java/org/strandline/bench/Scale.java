package org.strandline.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strandline.fixture.Http;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.service.Role;
import org.strandline.service.Service;
import org.strandline.settings.Settings;
import org.strandline.simulate.PassSimulator;
import org.strandline.simulate.Scenario;
import org.strandline.store.Database;
import org.strandline.store.Queries;
import org.strandline.text.Scratch;
import org.strandline.waveform.Waveform;

/** The whole service, database and broker included, on some data and on ten times as much. */
final class Scale {
    private static final int FEW = 2;

    private Scale() {}

    static void report() throws IOException {
        try (Scratch scratch = Scratch.create()) {
            Path source = scratch.path().resolve("source");
            int records = write(source);
            Settings settings = Settings.load(
                    null,
                    Map.of(),
                    Map.of(
                            "data_dir",
                            scratch.path().resolve("data").toString(),
                            "ingest.incomplete_seconds",
                            "0.01",
                            "ingest.settle_seconds",
                            "0.01",
                            "stations",
                            Files.writeString(
                                            scratch.path().resolve("a.csv"),
                                            "name,latitude,longitude,radius_km\nquay,-30.0,0.0,20\n")
                                    .toString()));
            try (Service service = Service.start(settings, EnumSet.allOf(Role.class), 0, Service.recipe(settings));
                    Queries queries =
                            new Queries(new Database(settings.dataDir().resolve("strandline.db")))) {
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> service.health().problems().isEmpty());
                int done = 0;
                double[] export = new double[3];
                Http http = new Http(service.url());
                http.push(PassSimulator.records(new Scenario(
                        Passes.JASON,
                        2,
                        1,
                        Passes.TIME,
                        new Scenario.Track(-30, 0, 110, 45, 5),
                        Scenario.Sea.DEFAULT,
                        1)));
                double[] seconds = new double[3];
                double[] heap = new double[3];
                int[] counts = {FEW, FEW, 10 * FEW};
                for (int round = 0; round < counts.length; round++) {
                    for (int i = 0; i < counts[round]; i++) {
                        Files.move(
                                source.resolve(++done + ".nc"), settings.inbox().resolve(done + ".nc"));
                    }
                    long expected = (long) done * records + 172;
                    seconds[round] = Bench.seconds(() -> await().atMost(Duration.ofMinutes(10))
                            .pollInterval(Duration.ofMillis(250))
                            .until(() -> queries.recentPasses(1000).stream()
                                            .mapToLong(Queries.Pass::records)
                                            .sum()
                                    == expected));
                    export[round] = Stats.median(IntStream.range(0, 200)
                            .mapToDouble(i -> Bench.seconds(() -> http.lines("/api/v1/heights.csv?station=quay")))
                            .toArray());
                    System.gc();
                    heap[round] = ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed()
                            / 1e6;
                }
                Bench.print(
                        "inbox to database: %d records in %.1f s, %d in %.1f s: %.1f times",
                        FEW * records, seconds[1], 10 * FEW * records, seconds[2], seconds[2] / seconds[1]);
                Bench.print(
                        "one station's %d heights: %.1f ms among %d records, %.1f ms among %d",
                        http.lines("/api/v1/heights.csv?station=quay").size(),
                        1000 * export[0],
                        counts[0] * records,
                        1000 * export[2],
                        done * records);
                Bench.print(
                        "live heap after each: %.0f and %.0f MB, of at most %d",
                        heap[1], heap[2], Runtime.getRuntime().maxMemory() >> 20);
                Bench.print("changelog for files: %.2f times the input's bytes", Rig.changelogShare(service.cluster()));
                for (String part : List.of(
                        "kafka/strandline.waveforms",
                        "kafka/strandline.heights",
                        "kafka/strandline.echograms",
                        "kafka/strandline.stream",
                        "strandline.db")) {
                    try (Stream<Path> files = Files.walk(settings.dataDir())) {
                        long bytes = files.filter(file -> settings.dataDir()
                                                .relativize(file)
                                                .toString()
                                                .startsWith(part)
                                        && file.toString().matches(".*\\.(log|db)"))
                                .mapToLong(file -> file.toFile().length())
                                .sum();
                        Bench.print("disk, %s: %.0f bytes a record", part, (double) bytes / done / records);
                    }
                }
            }
        }
    }

    private static int write(Path folder) throws IOException {
        List<Waveform> pass = Bench.longPass(10);
        for (int number = 1; number <= 12 * FEW; number++) {
            Passes.write(folder.resolve(number + ".nc"), Passes.asPass(number, pass));
        }
        return pass.size();
    }
}
