package org.strandline.sink;

import java.time.Duration;
import org.strandline.alert.SentAlert;
import org.strandline.text.Internal;

/** One way out for alerts. Order, retries, filters and offsets are not its concern, but that of {@link Delivery}. */
@Internal
public interface Channel {
    /** How one attempt ended. */
    enum Outcome {
        DELIVERED,
        /** It is tried again. */
        FAILED,
        /** The receiver wants nothing more. */
        GONE
    }

    /** The outcome, a cause that holds no secret, and how long the receiver asked to be left alone. */
    record Answer(Outcome outcome, String problem, Duration retryAfter) {}

    /** Makes one attempt. */
    Answer send(SentAlert message) throws InterruptedException;
}
