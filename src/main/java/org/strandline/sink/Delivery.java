package org.strandline.sink;

import static java.util.Objects.requireNonNull;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.alert.Alert;
import org.strandline.alert.SentAlert;
import org.strandline.cluster.Cluster;
import org.strandline.cluster.Topic;
import org.strandline.health.Health;
import org.strandline.health.Loop;
import org.strandline.settings.Keys;
import org.strandline.settings.Subscriber;
import org.strandline.text.Digests;
import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.wire.Additions;
import org.strandline.wire.Codecs;

/**
 * Delivers the alerts topic to one subscriber, in order and at least once. It has its own thread and consumer group, so
 * it delays nobody else, and it commits an offset only after the subscriber has answered.
 */
@Internal
public final class Delivery implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);
    private static final Duration RECOMMIT_EVERY = Duration.ofHours(1);
    private static final String GONE = "gone ";

    private final Cluster cluster;
    private final Subscriber subscriber;
    private final Channel channel;
    private final Predicate<SentAlert> silenced;
    private final RetryPolicy<Channel.Answer> retries;
    private final Counter delivered;
    private final Counter failed;
    private final String goneMark;
    private final Loop loop;
    private @Nullable KafkaConsumer<String, byte[]> consumer;
    private Instant nextCommit = Instant.EPOCH;
    private volatile boolean failing;
    private volatile boolean gone;

    public Delivery(Cluster cluster, Subscriber subscriber, Channel channel, Health health) {
        this(cluster, subscriber, channel, message -> false, health);
    }

    /** What is {@code silenced} is passed over. */
    public Delivery(
            Cluster cluster, Subscriber subscriber, Channel channel, Predicate<SentAlert> silenced, Health health) {
        this.silenced = silenced;
        this.cluster = cluster;
        this.subscriber = subscriber;
        this.channel = channel;
        goneMark = GONE + Digests.hex(subscriber.url().toString(), 8);
        Duration first = cluster.settings().get(Keys.FIRST_RETRY);
        retries = RetryPolicy.<Channel.Answer>builder()
                .handleResultIf(answer -> answer.outcome() == Channel.Outcome.FAILED)
                .abortOn(InterruptedException.class)
                .withMaxAttempts(-1)
                .withDelayFn(attempt -> Collections.max(List.of(
                        attempt.getLastResult() == null
                                ? Duration.ZERO
                                : attempt.getLastResult().retryAfter(),
                        backOff(first, attempt.getAttemptCount()))))
                .build();
        delivered = health.counter(
                "webhook.attempts", "Webhook requests", "subscriber", subscriber.name(), "outcome", "delivered");
        failed = health.counter(
                "webhook.attempts", "Webhook requests", "subscriber", subscriber.name(), "outcome", "failed");
        health.gauge(
                "webhook.failing",
                "1 while a subscriber's deliveries fail, or after it answered 410",
                () -> failing || gone ? 1 : 0,
                "subscriber",
                subscriber.name());
        loop = new Loop("webhook " + subscriber.name(), Duration.ZERO, this::step, this::disconnect);
    }

    /** Doubles, and is stretched by up to a quarter, so that a receiver that comes back is not met by all senders at once. */
    static Duration backOff(Duration first, int attempts) {
        long millis = Math.min(first.toMillis() << Math.min(20, attempts - 1), LONGEST_BACK_OFF.toMillis());
        return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 4 + 1));
    }

    private void step() {
        if (consumer == null) {
            connect();
        }
        KafkaConsumer<String, byte[]> reader = requireNonNull(consumer);
        for (ConsumerRecord<String, byte[]> message : reader.poll(Duration.ofMillis(500))) {
            if (!gone && message.value() != null && Codecs.ALERT.matches(message.value())) {
                deliver(message);
            }
            reader.commitSync(
                    Map.of(new TopicPartition(message.topic(), message.partition()), offset(message.offset() + 1)));
        }
        // A cluster forgets the offsets of a group that has not committed for a week.
        if (Instant.now().isAfter(nextCommit)) {
            reader.commitSync(reader.assignment().stream()
                    .collect(
                            Collectors.toMap(partition -> partition, partition -> offset(reader.position(partition)))));
            nextCommit = Instant.now().plus(RECOMMIT_EVERY);
        }
    }

    private OffsetAndMetadata offset(long next) {
        return new OffsetAndMetadata(next, gone ? goneMark : "");
    }

    private void connect() {
        KafkaConsumer<String, byte[]> reader =
                cluster.consumer(Map.of("group.id", cluster.name("webhook-" + subscriber.name())));
        consumer = reader;
        List<TopicPartition> partitions = cluster.partitions(reader, Topic.ALERTS);
        reader.assign(partitions);
        Map<TopicPartition, OffsetAndMetadata> committed = reader.committed(Set.copyOf(partitions));
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata known = committed.get(partition);
            if (known == null) {
                // A new subscriber hears of the alerts that still stand, not of all there ever were.
                long end = requireNonNull(reader.endOffsets(List.of(partition)).get(partition));
                OffsetAndTimestamp standing = reader.offsetsForTimes(Map.of(
                                partition, Instant.now().minus(Alert.LIFETIME).toEpochMilli()))
                        .get(partition);
                known = offset(standing == null ? end : standing.offset());
                reader.commitSync(Map.of(partition, known));
            }
            reader.seek(partition, known.offset());
            gone |= goneMark.equals(known.metadata());
        }
        if (gone) {
            LOG.warn(
                    "Subscriber {} has ended its subscription; give it another name or address to start again",
                    subscriber);
        }
    }

    private void deliver(ConsumerRecord<String, byte[]> record) {
        SentAlert message;
        try {
            message = new SentAlert(Additions.decode(Codecs.ALERT, record), Instant.ofEpochMilli(record.timestamp()));
        } catch (InputException e) {
            LOG.warn("Passed over a damaged alert at offset {}: {}", record.offset(), e.getMessage());
            return;
        }
        if (!subscriber.wants(message.alert())
                || !subscriber
                        .statuses()
                        .contains(Labels.parse(
                                Subscriber.Status.class,
                                "status",
                                AlertFormats.of(cluster.settings()).status(message)))) {
            return;
        }
        if (silenced.test(message)) {
            LOG.info(
                    "Not sent to {}, since the station is silenced: {}",
                    subscriber,
                    message.alert().messageId());
            return;
        }
        gone = Failsafe.with(retries).get(() -> attempt(message)).outcome() == Channel.Outcome.GONE;
        if (gone) {
            LOG.warn("Subscriber {} answered 410, which ends its subscription", subscriber);
        }
    }

    private Channel.Answer attempt(SentAlert message) throws InterruptedException {
        Channel.Answer answer = channel.send(message);
        boolean sent = answer.outcome() == Channel.Outcome.DELIVERED;
        (sent ? delivered : failed).increment();
        if (!sent && !failing) {
            LOG.warn("Delivery to {} fails ({})", subscriber, answer.problem());
        }
        if (sent && failing) {
            LOG.info("Delivery to {} works again", subscriber);
        }
        failing = !sent;
        return answer;
    }

    private void disconnect() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        consumer = null;
    }

    @Override
    public void close() {
        loop.close();
    }
}
