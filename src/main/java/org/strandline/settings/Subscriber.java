package org.strandline.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.strandline.alert.Alert;
import org.strandline.alert.Severity;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.Node;

/**
 * A receiver of webhooks. The address and the key are secrets: only the name is ever shown.
 *
 * @param stations those to hear of; empty for all
 */
public record Subscriber(String name, URI url, byte[] key, Set<String> stations, Severity least, Set<Status> statuses) {
/** Whether an alert tells of the real sea as it is now. */
@Internal public enum Status { ACTUAL, EXERCISE }

public Subscriber(String name, URI url, byte[] key, Set<String> stations, Severity least) { this(name, url, key, stations, least, EnumSet.allOf(Status.class)); }

    static Subscriber read(Node node, Function<Node, Node> expand) {
        node.only("name", "url", "secret", "stations", "min_severity", "statuses");
        Node name = node.get("name");
        if (!name.text().matches("[\\w.-]{1,64}")) {
            throw name.error("use up to 64 letters, digits, dots, hyphens and underscores");
        }
        return new Subscriber(
                name.text(),
                url(expand.apply(node.get("url"))),
                key(expand.apply(node.get("secret"))),
                node.get("stations").texts().stream().map(Labels::composed).collect(Collectors.toUnmodifiableSet()),
                node.get("min_severity").choice(Severity.MINOR), node.get("statuses").items().isEmpty() ? EnumSet.allOf(Status.class) : node.get("statuses").items().stream().map(status -> status.choice(Status.class)).collect(Collectors.toUnmodifiableSet()));
    }

    private static URI url(Node node) {
        try {
            URI url = new URI(node.text());
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && url.getPort() <= 65_535
                    && String.valueOf(url.getScheme()).matches("https?")) {
                return url;
            }
            throw node.error("expected an http or https address, without a user name");
        } catch (URISyntaxException e) {
            throw node.error("not an address (" + e.getReason() + ")");
        }
    }

    private static byte[] key(Node node) {
        if (!node.text().matches("whsec_([A-Za-z0-9+/]{4}){8,}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?")) {
            throw node.error(
                    "expected whsec_ and at least 24 bytes in base64; make them with: openssl rand -base64 32");
        }
        return Base64.getDecoder().decode(node.text().substring("whsec_".length()));
    }

    public boolean wants(Alert alert) {
        return (stations.isEmpty() || stations.contains(alert.station()))
                && alert.peakSeverity().compareTo(least) >= 0;
    }

    @Override
    public String toString() {
        return name;
    }
}
