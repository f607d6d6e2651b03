package org.strandline.sink;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.strandline.alert.Alert;
import org.strandline.alert.SentAlert;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.text.Labels;
import org.strandline.text.Markup;
import org.strandline.text.Numbers;
import org.strandline.text.Times;
import org.strandline.wire.Codecs;
import org.strandline.wire.Json;

/** An alert as JSON, as CAP 1.2 and in an Atom feed. {@code actual} is the operator's permission to say Actual. */
public record AlertFormats(String sender, boolean actual) {
    private static final DateTimeFormatter CAP_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss'-00:00'").withZone(ZoneOffset.UTC);

    public static AlertFormats of(Settings settings) {
        return new AlertFormats(settings.get(Keys.SENDER), settings.get(Keys.ACTUAL));
    }

    private String status(SentAlert message) {
        return actual && message.isCurrent() ? "Actual" : "Exercise";
    }

    public Map<String, @Nullable Object> json(SentAlert message) {
        Map<String, @Nullable Object> json = Codecs.ALERT.toJson(message.alert());
        json.putAll(Json.object(
                "headline",
                message.headline(),
                "status",
                status(message).toLowerCase(Locale.ROOT),
                "sent",
                Times.format(Times.micros(message.sent())),
                "expires",
                Times.format(Times.micros(message.expires()))));
        return json;
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + Markup.escape(text) + "</" + name + ">\n";
    }

    private static String parameter(String name, String value) {
        return "<parameter>" + element("valueName", name).strip()
                + element("value", value).strip() + "</parameter>\n";
    }

    private static String description(Alert alert) {
        String source = alert.origin().mission() + ", cycle " + alert.origin().cycle() + ", pass "
                + alert.origin().pass() + ", at " + Times.format(alert.time());
        return alert.state() == Alert.State.CANCELLED
                ? "More or better data from " + source + " does not confirm the alert."
                : "Measured by " + source + ": " + Numbers.fixed(alert.value(), 2) + " m from " + alert.count()
                        + " heights, against a threshold of " + Numbers.plain(alert.threshold()) + " m.";
    }

    /** The last of an alert's messages, referring to those before it. The order of the elements is fixed. */
    public String cap(List<SentAlert> history) {
        SentAlert message = history.get(history.size() - 1);
        Alert alert = message.alert();
        String references = history.subList(0, history.size() - 1).stream()
                .map(earlier -> sender + "," + earlier.alert().messageId() + "," + CAP_TIME.format(earlier.sent()))
                .collect(Collectors.joining(" "));
        String type = switch (alert.state()) {
            case ACTIVE -> "Alert";
            case UPDATED -> "Update";
            case CANCELLED -> "Cancel";
        };
        String severity = Labels.of(alert.severity());
        String circle = Numbers.fixed(alert.area().latitude(), 4) + ","
                + Numbers.fixed(alert.area().longitude(), 4) + " "
                + Numbers.fixed(alert.area().radiusKm(), 2);
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<alert xmlns=\"urn:oasis:names:tc:emergency:cap:1.2\">\n"
                + element("identifier", alert.messageId()) + element("sender", sender)
                + element("sent", CAP_TIME.format(message.sent()))
                + element("status", status(message)) + element("msgType", type) + element("scope", "Public")
                + ("Actual".equals(status(message))
                        ? ""
                        : element(
                                "note",
                                alert.origin().simulated()
                                        ? "Simulated data"
                                        : "Old data, or a service not set to actual"))
                + (references.isEmpty() ? "" : element("references", references)) + element("incidents", alert.id())
                + "<info>\n" + element("category", alert.kind() == Alert.Kind.ZONE ? "Geo" : "Met")
                + element(
                        "event",
                        alert.kind() == Alert.Kind.ZONE
                                ? "Sea level anomaly"
                                : alert.direction() == Alert.Direction.HIGH ? "High water" : "Low water")
                + element("urgency", message.isCurrent() ? "Immediate" : "Past")
                + element("severity", severity.substring(0, 1).toUpperCase(Locale.ROOT) + severity.substring(1))
                + element("certainty", "Observed") + element("onset", CAP_TIME.format(Times.instant(alert.time())))
                + element("expires", CAP_TIME.format(message.expires()))
                + element("headline", message.headline()) + element("description", description(alert))
                + parameter("surge_m", Numbers.fixed(alert.surge(), 3))
                + parameter("water_level_m", Numbers.fixed(alert.waterLevel(), 3))
                + parameter("uncertainty_m", Numbers.fixed(alert.uncertainty(), 3))
                + parameter("recipe", alert.recipe())
                + "<area>\n" + element("areaDesc", alert.station()) + element("circle", circle)
                + "</area>\n</info>\n</alert>\n";
    }

    /** A feed of messages, the newest first. {@code base} is the service's address. */
    public String atom(List<SentAlert> messages, String base) {
        StringBuilder feed = new StringBuilder(
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<feed xmlns=\"http://www.w3.org/2005/Atom\">\n")
                .append(element("id", base + "/api/v1/alerts.atom"))
                .append(element("title", "Sea level alerts from " + sender))
                .append(element(
                        "updated",
                        (messages.isEmpty() ? Instant.EPOCH : messages.get(0).sent()).toString()))
                .append("<author>")
                .append(element("name", sender))
                .append("</author>\n<link rel=\"self\" href=\"")
                .append(Markup.escape(base))
                .append("/api/v1/alerts.atom\"/>\n");
        for (SentAlert message : messages) {
            Alert alert = message.alert();
            feed.append("<entry>\n")
                    .append(element("id", "urn:strandline:" + alert.messageId()))
                    .append(element("title", message.headline()))
                    .append(element("updated", message.sent().toString()))
                    .append(element("summary", description(alert)))
                    .append("<link rel=\"alternate\" type=\"application/cap+xml\" href=\"")
                    .append(Markup.escape(base + "/api/v1/alerts/" + alert.id() + ".cap?sequence=" + alert.sequence()))
                    .append("\"/>\n</entry>\n");
        }
        return feed.append("</feed>\n").toString();
    }
}
