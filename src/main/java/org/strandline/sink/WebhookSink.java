package org.strandline.sink;

import org.strandline.cluster.Cluster;
import org.strandline.health.Health;
import org.strandline.settings.Subscriber;

/**
 * Delivers the alerts topic to one subscriber, in order and at least once.
 *
 * @deprecated a forward to {@link Delivery}
 */
@Deprecated
public final class WebhookSink implements AutoCloseable {
    private final Delivery delivery;

    public WebhookSink(Cluster cluster, Subscriber subscriber, Health health) {
        delivery = new Delivery(cluster, subscriber, Channels.of(subscriber, cluster.settings()), health);
    }

    @Override
    public void close() {
        delivery.close();
    }
}
