package org.strandline.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Running;
import org.strandline.ingest.OldFiles;
import org.strandline.text.Scratch;

/** The share of a core that watching a mirror takes, with 100,000 old files in it. */
final class MirrorScan {
    private static final int FILES = 100_000;

    private MirrorScan() {}

    static void report() throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Path mirror = Files.createDirectory(scratch.path().resolve("mirror"));
            OldFiles.fill(mirror, Files.createDirectory(scratch.path().resolve("data")), FILES);
            try (Running running = Running.ready(scratch.path(), "mirror: mirror")) {
                long thread = Thread.getAllStackTraces().keySet().stream()
                        .filter(one -> one.getName().endsWith("mirror"))
                        .findFirst()
                        .orElseThrow()
                        .getId();
                Thread.sleep(10_000);
                long before = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread);
                Thread.sleep(60_000);
                double share = (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread) - before) / 60e9;
                Passes.write(mirror.resolve("new.nc"), Passes.coastal(1, 0));
                Bench.print(
                        "%d old files in one folder: %.1f %% of a core; a new one gives its heights after %.1f s",
                        FILES, 100 * share, Bench.seconds(() -> running.http().awaitLines("/api/v1/heights.csv", 172)));
            }
        }
    }
}
