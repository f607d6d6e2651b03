package org.strandline.alert;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.strandline.text.Numbers;
import org.strandline.text.Times;

/** An alert message and when it was published. */
public record SentAlert(Alert alert, Instant sent) {
    /** Jason's waveforms take up to two days to come out; anything older is a replay. */
    private static final Duration OLDEST_ACTUAL = Duration.ofDays(3);

    public Instant expires() {
        return sent.plus(Alert.LIFETIME);
    }

    /** Whether it tells of the real sea as it is now. */
    public boolean isCurrent() {
        return !alert.origin().simulated() && Times.instant(alert.time()).isAfter(sent.minus(OLDEST_ACTUAL));
    }

    public String headline() {
        String what = (alert.direction() == Alert.Direction.HIGH ? "High " : "Low ")
                + (alert.quantity() == Quantity.SURGE ? "surge" : "water level");
        String finding = alert.state() == Alert.State.CANCELLED
                ? "Cancelled: " + what.toLowerCase(Locale.ROOT)
                : what + " of " + Numbers.fixed(alert.value(), 2) + " m"
                        + (alert.quantity() == Quantity.SURGE
                                        || alert.basis().datum().isEmpty()
                                ? ""
                                : " " + alert.basis().datum());
        return finding
                + (alert.kind() == Alert.Kind.ZONE ? " in " : " at ")
                + alert.station()
                + (alert.origin().simulated() ? " (simulated)" : "");
    }
}
