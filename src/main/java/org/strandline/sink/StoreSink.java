package org.strandline.sink;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.cluster.Cluster;
import org.strandline.cluster.Topic;
import org.strandline.health.Health;
import org.strandline.health.Loop;
import org.strandline.settings.Keys;
import org.strandline.store.Database;
import org.strandline.store.StoreWriter;
import org.strandline.text.InputException;
import org.strandline.wire.Additions;
import org.strandline.wire.Codec;
import org.strandline.wire.Codecs;

/** Copies the output topics into the database, from the offsets that the database holds. */
public final class StoreSink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoreSink.class);
    private static final Duration PRUNE_EVERY = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final Database database;
    private final Loop loop;
    private final Map<String, Topic> topics = new HashMap<>();
    private final Map<TopicPartition, String> offsetNames = new HashMap<>();
    private @Nullable KafkaConsumer<String, byte[]> consumer;
    private @Nullable StoreWriter writer;
    private Instant nextPrune = Instant.EPOCH;
    private volatile Map<TopicPartition, Long> toCatchUp = Map.of();
    private volatile boolean caughtUp;
    private volatile long lag;

    public StoreSink(Cluster cluster, Database database, Health health) {
        this.cluster = cluster;
        this.database = database;
        EnumSet.complementOf(EnumSet.of(Topic.WAVEFORMS)).forEach(topic -> topics.put(cluster.name(topic), topic));
        loop = new Loop("database feed", Duration.ZERO, this::step, this::disconnect);
        health.check(
                "database",
                () -> loop.problem()
                        .or(() -> caughtUp ? Optional.empty() : Optional.of("catching up with the topics")));
        health.vitalCheck("database file", database::problem);
        health.gauge("store.lag.records", "Messages published and not yet in the database", () -> lag);
    }

    private void step() {
        if (consumer == null) {
            connect();
        }
        KafkaConsumer<String, byte[]> reader = requireNonNull(consumer);
        StoreWriter store = requireNonNull(writer);
        ConsumerRecords<String, byte[]> batch = reader.poll(Duration.ofMillis(200));
        if (!batch.isEmpty()) {
            store.transaction(
                    batch.partitions().stream().collect(Collectors.toMap(offsetNames::get, reader::position)),
                    () -> batch.forEach(message -> write(store, message)));
        }
        lag = reader.assignment().stream()
                .mapToLong(partition -> reader.currentLag(partition).orElse(0))
                .sum();
        caughtUp = caughtUp
                || toCatchUp.entrySet().stream().allMatch(end -> reader.position(end.getKey()) >= end.getValue());
        Instant now = Instant.now();
        if (now.isAfter(nextPrune)) {
            Duration heights = cluster.settings().get(Keys.KEEP_HEIGHTS);
            store.prune(now.minus(heights), now.minus(cluster.settings().get(Keys.KEEP_LEVELS)));
            nextPrune = now.plus(Collections.min(List.of(PRUNE_EVERY, heights)));
        }
    }

    private void connect() {
        StoreWriter store = new StoreWriter(database);
        writer = store;
        try (Admin admin = cluster.admin()) {
            // Offsets are kept by the topic's id, so those of a topic that was deleted and made again do not count.
            cluster.answer(admin.describeTopics(topics.keySet()).allTopicNames())
                    .forEach((name, description) -> description
                            .partitions()
                            .forEach(info -> offsetNames.put(
                                    new TopicPartition(name, info.partition()),
                                    description.topicId() + "/" + info.partition())));
        }
        KafkaConsumer<String, byte[]> reader = cluster.consumer(Map.of());
        consumer = reader;
        reader.assign(offsetNames.keySet());
        Map<TopicPartition, Long> ends = reader.endOffsets(offsetNames.keySet());
        Map<String, Long> restored = new HashMap<>();
        offsetNames.forEach((partition, name) -> {
            if (store.offset(name) > ends.getOrDefault(partition, 0L)) {
                restored.put(name, 0L);
            }
        });
        if (!restored.isEmpty()) {
            LOG.warn(
                    "The database is ahead of {} partitions, as after a restore of Kafka; they are read again",
                    restored.size());
            store.transaction(restored, () -> {});
        }
        offsetNames.forEach((partition, name) -> reader.seek(partition, store.offset(name)));
        toCatchUp = ends;
    }

    private void write(StoreWriter store, ConsumerRecord<String, byte[]> message) {
        Function<Codec<?>, byte[]> whole = codec -> Additions.whole(codec, message.value(), message.headers());
        try {
            switch (requireNonNull(topics.get(message.topic()))) {
                case HEIGHTS -> store.height(whole.apply(Codecs.HEIGHT), message.timestamp());
                case ECHOGRAMS -> store.echogram(whole.apply(Codecs.ECHOGRAM), message.timestamp());
                case LEVELS -> store.level(whole.apply(Codecs.LEVEL), message.timestamp());
                case ALERTS -> store.alert(whole.apply(Codecs.ALERT), message.timestamp());
                default -> store.rejection(whole.apply(Codecs.REJECTION), message.timestamp());
            }
        } catch (InputException e) {
            LOG.warn(
                    "Passed over a foreign message at {}-{}@{}: {}",
                    message.topic(),
                    message.partition(),
                    message.offset(),
                    e.getMessage());
        }
    }

    private void disconnect() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        if (writer != null) {
            writer.close();
        }
        consumer = null;
        writer = null;
    }

    @Override
    public void close() {
        loop.close();
    }
}
