package org.strandline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.strandline.fixture.Outside;
import org.strandline.fixture.Running;
import org.strandline.product.ProductFiles;
import org.strandline.text.Scratch;

/** Half an hour of mixed real feeds, again and again, with everything forgotten after a minute or two. */
final class Soak {
    private static final String SETTINGS = """
        kafka.bootstrap_servers: ''
        stream.revision_days: 0.0003
        retention: {waveform_days: 0.001, height_days: 0.001, level_days: 0.001, file_days: 0.001}
        """;

    private Soak() {}

    static void report() throws IOException, InterruptedException {
        List<Path> files = new ArrayList<>();
        for (String feed : List.of(
                "sentinel6-day",
                "jason3-ogdr",
                "sentinel3-level2",
                "sentinel3-reduced",
                "cryosat2-coast",
                "hy2b",
                "rads",
                "swot-nadir",
                "cryosat2-level2")) {
            files.addAll(ProductFiles.under(Outside.data("real/" + feed), ProductFiles::looksLikeProduct));
        }
        try (Scratch scratch = Scratch.create();
                Running running = Running.ready(
                        scratch.path(),
                        SETTINGS + "stations: "
                                + Outside.data("real/sentinel6-day/watch.geojson")
                                        .toAbsolutePath())) {
            Path inbox = running.settings().inbox();
            for (int minute = 1; minute <= 32; minute++) {
                for (Path file : files) {
                    Files.move(
                            Files.copy(file, inbox.resolve(".next")), inbox.resolve(minute + "-" + file.getFileName()));
                    Thread.sleep(60_000 / files.size());
                    running.http().get("/view/desk");
                }
                System.gc();
                Bench.print(
                        "minute %d: heap %d MB, %d open files, %d threads; MB in kafka %d, state %d, database %d, done %d; %s",
                        minute,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                        ((com.sun.management.UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                                .getOpenFileDescriptorCount(),
                        Thread.activeCount(),
                        megabytes(running, "kafka"),
                        megabytes(running, "state"),
                        megabytes(running, "strandline.db"),
                        megabytes(running, "done"),
                        running.http()
                                .get("/metrics")
                                .body()
                                .lines()
                                .filter(line -> line.matches("strandline_(waveforms_total|duplicates_total|ready) .*"))
                                .toList());
            }
        }
    }

    /** As du counts, since Kafka's indexes are sparse. */
    private static long megabytes(Running running, String part) throws IOException {
        Process du = new ProcessBuilder(
                        "du", "-sm", running.settings().dataDir().resolve(part).toString())
                .start();
        return Long.parseLong(new String(du.getInputStream().readAllBytes(), UTF_8).split("\\s")[0]);
    }
}
