package org.strandline.health;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.text.InputException;
import org.strandline.text.Internal;

/** A thread that repeats a step until it is closed. A failing step is logged once, reported, and tried again. */
public final class Loop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

    /** One round of work. */
    public interface Step {
        void run() throws IOException, InterruptedException;
    }

    private static volatile Consumer<String> death = cause -> {};

    private final Thread thread;
    private volatile boolean closed;
    private volatile @Nullable String problem;

    /** Starts the thread. {@code cleanUp} runs on it after each failure and at the end. */
    public Loop(String name, Duration pause, Step step, Runnable cleanUp) {
        thread = new Thread(
                () -> {
                    while (!closed) {
                        try {
                            step.run();
                            if (problem != null) {
                                LOG.info("The {} works again", name);
                            }
                            problem = null;
                            rest(pause);
                        } catch (IOException | InterruptedException | RuntimeException e) {
                            failed(name, e, cleanUp);
                        }
                    }
                    Thread.interrupted();
                    cleanUp.run();
                },
                "strandline-" + name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, error) -> {
            problem = InputException.describe(error);
            LOG.error("The {} has stopped", name, error);
            death.accept("the " + name + " has stopped: " + problem);
        });
        thread.start();
    }

    public Loop(String name, Duration pause, Step step) {
        this(name, pause, step, () -> {});
    }

    private void failed(String name, Exception error, Runnable cleanUp) {
        if (closed) {
            return;
        }
        String cause = InputException.describe(error);
        if (!cause.equals(problem)) {
            LOG.warn("The {} has trouble and keeps trying: {}", name, cause);
        }
        LOG.debug("The trouble in full", error);
        problem = cause;
        cleanUp.run();
        rest(PAUSE_AFTER_FAILURE);
    }

    private void rest(Duration time) {
        if (!closed) {
            java.util.concurrent.locks.LockSupport.parkNanos(time.toNanos());
        }
    }

    /** What went wrong in the last round, if anything. */
    public Optional<String> problem() {
        return thread.isAlive() ? Optional.ofNullable(problem) : Optional.of("it has stopped");
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(10_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Says what the program does when any loop dies of an error, such as lack of memory. */
    @Internal
    public static void onDeath(Consumer<String> handler) {
        death = handler;
    }
}
