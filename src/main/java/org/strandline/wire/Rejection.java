package org.strandline.wire;

import java.time.Instant;
import java.util.Arrays;
import org.strandline.text.Resources;
import org.strandline.text.Times;

/** Input that was refused: {@code kind} is file or message, {@code source} its name or place in the topic. */
public record Rejection(long time, String kind, String source, String reason, byte[] head, String version) {
    private static final int HEAD_BYTES = 4096;

    public static Rejection of(Instant when, String kind, String source, String reason, byte[] content) {
        return new Rejection(
                Times.micros(when),
                kind,
                source,
                reason,
                Arrays.copyOf(content, Math.min(HEAD_BYTES, content.length)),
                Resources.VERSION);
    }
}
