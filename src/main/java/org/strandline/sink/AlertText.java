package org.strandline.sink;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.strandline.alert.Alert;
import org.strandline.alert.SentAlert;
import org.strandline.text.Labels;
import org.strandline.text.Numbers;
import org.strandline.text.Times;

/** An alert for people: what, where, when, how sure, and where to see more. {@code base} is the service's address. */
record AlertText(AlertFormats formats, String base) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'").withZone(ZoneOffset.UTC);

    /** One line, whatever the station's name holds. */
    String subject(SentAlert message) {
        Alert alert = message.alert();
        return (formats.headline(message)
                        + (alert.state() == Alert.State.CANCELLED
                                ? ""
                                : " [" + Labels.of(alert.severity())
                                        + (alert.state() == Alert.State.UPDATED ? ", updated]" : "]")))
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    String body(SentAlert message) {
        Alert alert = message.alert();
        return "Where: " + alert.station().replaceAll("\\p{Cc}+", " ") + ", "
                + Numbers.fixed(alert.area().latitude(), 3) + ", "
                + Numbers.fixed(alert.area().longitude(), 3) + "\nWhen: " + TIME.format(Times.instant(alert.time()))
                + "\n" + AlertFormats.description(alert);
    }

    String link(SentAlert message) {
        return base + "/#/alert/" + message.alert().id();
    }
}
