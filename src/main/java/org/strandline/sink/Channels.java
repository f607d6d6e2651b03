package org.strandline.sink;

import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.settings.Subscriber;
import org.strandline.text.Internal;

/** Every way out for alerts. A new one is a {@link Channel} and a line here. */
@Internal
public final class Channels {
    private Channels() {}

    public static Channel of(Subscriber subscriber, Settings settings) {
        return new WebhookChannel(
                new WebhookClient(subscriber, settings.get(Keys.WEBHOOK_TIMEOUT)), AlertFormats.of(settings));
    }
}
