package org.strandline.batch;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.strandline.pipeline.Coverage;
import org.strandline.pipeline.Events;
import org.strandline.pipeline.PassProcessor;
import org.strandline.pipeline.PassStore;
import org.strandline.pipeline.Pipeline;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;
import org.strandline.text.InputException;
import org.strandline.wire.Codecs;

/**
 * Processes the files that share passes, as the stream would. Heights wait in a spool file, because a later file may
 * still revise them and a file may turn out damaged halfway.
 */
final class GroupRun implements Events {
    private static final int PROGRESS_STEP = 1000;

    private final Path spool;
    private final boolean keepHeights;
    private final Map<String, PassProcessor> passes = new LinkedHashMap<>();
    private final Map<String, Coverage> coverage = new HashMap<>();
    private final Map<List<Object>, Level> levels = new LinkedHashMap<>();
    private DataOutputStream out = new DataOutputStream(OutputStream.nullOutputStream());
    private long count;

    private GroupRun(Path spool, boolean keepHeights) {
        this.spool = spool;
        this.keepHeights = keepHeights;
    }

    static GroupRun run(Pipeline pipeline, List<Input> group, Path spool, boolean keepHeights, Reporter reporter)
            throws IOException {
        List<Input> sound = new ArrayList<>(group);
        while (true) {
            GroupRun run = new GroupRun(spool, keepHeights);
            Optional<Input> damaged = run.attempt(pipeline, sound, reporter);
            if (damaged.isEmpty()) {
                return run;
            }
            sound.remove(damaged.get());
        }
    }

    private Optional<Input> attempt(Pipeline pipeline, List<Input> inputs, Reporter reporter) throws IOException {
        try (DataOutputStream stream =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(spool), 1 << 16))) {
            out = stream;
            for (Input input : inputs) {
                try {
                    read(pipeline, input, reporter);
                } catch (InputException e) {
                    reporter.refused(input.path(), InputException.describe(e));
                    return Optional.of(input);
                }
            }
        }
        passes.forEach((key, pass) -> coverage.put(key, pass.coverage()));
        passes.clear();
        return Optional.empty();
    }

    private void read(Pipeline pipeline, Input input, Reporter reporter) {
        long[] records = {0};
        input.read(record -> {
            passes.computeIfAbsent(
                            record.origin().key(), key -> new PassProcessor(pipeline, PassStore.inMemory(), this))
                    .accept(record);
            if (++records[0] % PROGRESS_STEP == 0) {
                reporter.progress(PROGRESS_STEP);
            }
        });
        passes.values().forEach(PassProcessor::flush);
        reporter.progress(input.slots() - records[0] / PROGRESS_STEP * PROGRESS_STEP);
    }

    @Override
    public boolean wantsHeights() {
        return keepHeights;
    }

    @Override
    public void height(Height height) {
        try {
            byte[] message = Codecs.HEIGHT.latest().encode(height);
            out.writeShort(message.length);
            out.write(message);
            count++;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void level(Level level) {
        levels.put(List.of(level.origin().key(), level.station(), level.overpass()), level);
    }

    Collection<Level> levels() {
        return levels.values();
    }

    /** Gives the heights that no later product replaced. */
    void heights(Consumer<Height> consumer) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(spool), 1 << 16))) {
            for (long i = 0; i < count; i++) {
                Height height = Codecs.HEIGHT.decode(in.readNBytes(in.readUnsignedShort()));
                if (!requireNonNull(coverage.get(height.origin().key()))
                        .supersedes(height.origin().rank(), height.time())) {
                    consumer.accept(height);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
