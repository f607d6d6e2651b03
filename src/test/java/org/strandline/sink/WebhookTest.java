package org.strandline.sink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strandline.fixture.Passes;
import org.strandline.fixture.Receiver;
import org.strandline.fixture.Running;

class WebhookTest {
    @Test
    void signatureMatchesTheVectorOfStandardWebhooks() {
        assertThat(WebhookClient.signature(
                        Base64.getDecoder().decode("MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw"),
                        "msg_p5jXN8AQM9LWM0D4loKWxJek",
                        1_614_265_330,
                        "{\"test\": 2432232314}"))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void retryAfterIsSecondsOrADate() {
        Instant now = Instant.parse("2026-01-01T00:00:00Z");
        assertThat(Stream.of("7", "Thu, 01 Jan 2026 00:02:00 GMT", "soon", "999999")
                        .map(header -> WebhookClient.retryAfter(header, now).toSeconds()))
                .containsExactly(7L, 120L, 0L, 3600L);
    }

    @Test
    void everyAlertArrivesThroughFailureHangAndRestartAndDelaysNobodyElse(@TempDir Path folder) throws IOException {
        Passes.stationsFile(folder, "quay");
        try (Receiver flaky = new Receiver(500);
                Receiver sound = new Receiver(204);
                Receiver picky = new Receiver(200);
                Receiver gone = new Receiver(410)) {
            String yaml = "alerts: {first_retry_seconds: 0.05, timeout_seconds: 1}\nwebhooks:\n"
                    + flaky.yaml("flaky", "") + sound.yaml("sound", ", stations: [quay]")
                    + picky.yaml("picky", ", min_severity: severe") + gone.yaml("gone", "");
            try (Running running = Running.ready(folder, yaml)) {
                running.http().push(Passes.coastal(1, 0.8));
                flaky.awaitAnswer(500);
                flaky.status = 307;
                flaky.awaitAnswer(307);
                flaky.status = Receiver.HANG;
                flaky.awaitAnswer(Receiver.HANG);
                running.http().push(Passes.coastal(2, 1.8));
                sound.awaitDelivered(2);
                picky.awaitDelivered(1);
                assertThat(running.http().get("/metrics").body())
                        .contains(
                                "strandline_webhook_failing{subscriber=\"flaky\"} 1",
                                "strandline_webhook_failing{subscriber=\"sound\"} 0");
            }
            flaky.status = 200;
            try (Running running = Running.ready(folder, yaml)) {
                running.http().push(Passes.coastal(3, -0.8));
                flaky.awaitDelivered(3);
                sound.awaitDelivered(3);
                assertThat(flaky.delivered())
                        .isEqualTo(sound.delivered())
                        .containsExactlyInAnyOrderElementsOf(
                                running.http().awaitItems("/api/v1/alerts", 3).findValuesAsText("id"));
            }
            assertThat(flaky.requests)
                    .allMatch(Receiver.Request::signed)
                    .filteredOn(request -> request.status() != 200)
                    .extracting(Receiver.Request::id)
                    .containsOnly(flaky.delivered().get(0));
            assertThat(picky.requests)
                    .singleElement()
                    .extracting(Receiver.Request::body)
                    .asString()
                    .contains("\"type\":\"alert.active\"", "\"severity\":\"severe\"");
            assertThat(gone.requests).hasSize(1);
        }
    }
}
