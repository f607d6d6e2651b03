package org.strandline.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.strandline.ingest.Intake;
import org.strandline.product.ProductFiles;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.text.InputException;
import org.strandline.text.Scratch;
import org.strandline.wire.Json;
import org.strandline.wire.PushedRecords;

/** The routes that take data. They answer with success only once Kafka has it. */
public final class PushRoutes implements Consumer<RoutesConfig> {
    private static final int FILES_AT_ONCE = 2;
    private static final int BATCHES_AT_ONCE = 16;

    private final Intake intake;
    private final Path uploads;
    private final long mostFileBytes;
    private final Semaphore files = new Semaphore(FILES_AT_ONCE);
    private final Semaphore batches = new Semaphore(BATCHES_AT_ONCE);
    private final Semaphore batchBytes = new Semaphore(2 * PushedRecords.MOST_BYTES);

    public PushRoutes(Intake intake, Settings settings) throws IOException {
        this.intake = intake;
        uploads = settings.dataDir().resolve("uploads");
        Scratch.delete(uploads);
        Files.createDirectories(uploads);
        mostFileBytes = (long) settings.get(Keys.MAX_UPLOAD) << 20;
    }

    @Override
    public void accept(RoutesConfig routes) {
        routes.post("/api/v1/files", context -> admitted(context, mostFileBytes, files, 1, this::file));
        routes.post(
                "/api/v1/waveforms",
                context -> admitted(context, PushedRecords.MOST_BYTES, batches, 1, same -> {
                    long declared = context.req().getContentLengthLong();
                    admitted(
                            context,
                            PushedRecords.MOST_BYTES,
                            batchBytes,
                            declared < 0 ? PushedRecords.MOST_BYTES : (int) declared,
                            this::records);
                }));
    }

    private void admitted(Context context, long mostBytes, Semaphore room, int needed, Handler handler)
            throws Exception {
        if (context.req().getContentLengthLong() > mostBytes) {
            throw tooLarge(mostBytes);
        }
        if (context.isMultipart()) {
            throw new HttpResponseException(
                    415, "send the data itself as the body (curl --data-binary @FILE), not a form");
        }
        Optional<Intake.Hold> hold = intake.hold();
        if (hold.isPresent() || !room.tryAcquire(needed, 2, TimeUnit.SECONDS)) {
            context.header("Retry-After", "5");
            throw new HttpResponseException(
                    hold.filter(Intake.Hold::diskFull).isPresent() ? 507 : 429,
                    hold.map(Intake.Hold::reason).orElse("too many pushes at once; try again"));
        }
        try {
            handler.handle(context);
        } finally {
            room.release(needed);
        }
    }

    private static HttpResponseException tooLarge(long mostBytes) {
        return new HttpResponseException(413, "the body is larger than the limit of " + (mostBytes >> 20) + " MB");
    }

    private void file(Context context) throws IOException {
        String name = Objects.requireNonNullElse(new QueryParameters(context).text("name"), "upload");
        // The name is only ever shown; the file is stored under one of our own.
        if (!name.matches("[^/\\\\\\p{Cntrl}]{1,255}") || "..".equals(name)) {
            throw new InputException("name must be a plain file name of up to 255 characters");
        }
        Path upload = Files.createTempFile(uploads, "upload-", "");
        try {
            if (!ProductFiles.copy(context.req().getInputStream(), upload, mostFileBytes)) {
                throw tooLarge(mostFileBytes);
            }
            accepted(
                    context,
                    intake.take(upload, name, true)
                            .orElseThrow(() -> new HttpResponseException(
                                    409, name + ": send the Level 2 file of this pass first")));
        } catch (InputException e) {
            intake.refuse(name, InputException.describe(e));
            throw new HttpResponseException(422, name + ": " + InputException.describe(e));
        } finally {
            Files.deleteIfExists(upload);
        }
    }

    private void records(Context context) throws IOException {
        byte[] body = context.req().getInputStream().readNBytes(PushedRecords.MOST_BYTES + 1);
        if (body.length > PushedRecords.MOST_BYTES) {
            throw tooLarge(PushedRecords.MOST_BYTES);
        }
        accepted(
                context,
                intake.publisher().records(PushedRecords.read(body), "true".equals(context.queryParam("end"))));
    }

    private static void accepted(Context context, Map<String, Long> counts) {
        WebServer.json(
                context,
                Json.object(
                        "records",
                        counts.values().stream().mapToLong(Long::longValue).sum(),
                        "passes",
                        counts.keySet()));
    }
}
