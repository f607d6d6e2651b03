package org.strandline.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Running;
import org.strandline.health.Health;
import org.strandline.text.InputException;
import org.strandline.waveform.Waveform;

class LongAndFatalFilesTest {
    @TempDir
    Path folder;

    @Test
    void fileThatEndedTheProcessTwiceIsRefused() throws IOException {
        Path file = Passes.write(folder.resolve("a.nc"), Passes.coastal(1, 0));
        Path notes = folder.resolve("notes");
        ThrowableAssert.ThrowingCallable life = () -> new CrashNotes(notes).during(file, Stamp.of(file), () -> {
            throw new OutOfMemoryError();
        });
        assertThatThrownBy(life).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(life).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(life).isInstanceOf(InputException.class).hasMessageContaining("the process ended");
    }

    @Test
    void fileLongerThanATransactionIsCommittedInPiecesWithTheSameRows() throws IOException {
        try (Running running = Running.ready(folder, "");
                Publisher publisher = new Publisher(running.service().cluster(), "slow", new Health())) {
            List<Waveform> records = Passes.coastal(1, 0);
            publisher.file("slow.nc", Set.of(), 0, records::forEach);
            assertThat(running.http().awaitLines("/api/v1/heights.csv", 172))
                    .isEqualTo(Passes.process(records).lines());
        }
    }
}
