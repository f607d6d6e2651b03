package org.strandline.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.strandline.health.Loop;
import org.strandline.service.Service;

/** Runs a service until Ctrl-C or SIGTERM, and holds the exit back until it has stopped cleanly. */
final class Lifetime implements AutoCloseable {
    private final CountDownLatch stopAsked = new CountDownLatch(1);
    private volatile String death = "";
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "strandline-stop");

    Lifetime() {
        Runtime.getRuntime().addShutdownHook(hook);
        Loop.onDeath(cause -> death = cause);
    }

    private void stop() {
        stopAsked.countDown();
        try {
            // A stop that was asked for is a success, which the signal's own exit code would deny.
            Runtime.getRuntime().halt(stopped.await(60, TimeUnit.SECONDS) ? 0 : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for a time; false once a stop has been asked for. */
    boolean continuesAfter(Duration time) throws InterruptedException {
        return !stopAsked.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Waits for the stop. A service that cannot go on ends the process, so that a supervisor starts it again. */
    void await(Service service) throws InterruptedException, IOException {
        while (continuesAfter(Duration.ofSeconds(1))) {
            Map<String, String> fatal = service.health().fatalProblems();
            if (!death.isEmpty()) {
                throw new IOException("the service cannot go on: " + death);
            }
            if (!fatal.isEmpty()) {
                throw new IOException("the service cannot go on: " + fatal);
            }
        }
    }

    @Override
    public void close() {
        if (stopAsked.getCount() > 0) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        stopped.countDown();
    }
}
