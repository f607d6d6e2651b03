package org.strandline.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.strandline.broker.EmbeddedBroker;
import org.strandline.cluster.Cluster;
import org.strandline.cluster.Topic;
import org.strandline.health.Health;
import org.strandline.ingest.Intake;
import org.strandline.ingest.Publisher;
import org.strandline.pipeline.Pipeline;
import org.strandline.settings.Settings;
import org.strandline.stream.PassTopology;
import org.strandline.stream.StreamRunner;

/** A topology on fresh topics of a shared broker, with a committed reader of what it writes. */
final class Rig implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    final Cluster cluster;
    final Publisher publisher;
    final Intake intake;

    private final Health health = new Health();
    private final Path folder;
    private final KafkaConsumer<String, byte[]> results;
    private StreamRunner runner;

    Rig(EmbeddedBroker broker, Path scratch) throws IOException {
        folder = scratch.resolve("rig" + COUNT.incrementAndGet());
        Settings settings = Settings.load(
                null,
                Map.of(),
                Map.of("data_dir", folder.toString(), "kafka.topic_prefix", folder.getFileName() + "."));
        cluster = new Cluster(broker.bootstrapServers(), settings);
        cluster.createTopics();
        publisher = new Publisher(cluster, "bench", health);
        publisher.connect();
        intake = new Intake(publisher, settings, () -> 0, health);
        results = cluster.consumer(Map.of());
        results.assign(Stream.of(Topic.HEIGHTS, Topic.ALERTS)
                .flatMap(topic -> cluster.partitions(results, topic).stream())
                .toList());
    }

    /** Starts the product's topology, or with no pipeline one that only passes messages on, with the same settings. */
    Rig start(Pipeline pipeline) {
        Topology topology = pipeline != null
                ? PassTopology.build(cluster, pipeline, health)
                : new Topology()
                        .addSource(
                                "in",
                                new StringDeserializer(),
                                new ByteArrayDeserializer(),
                                cluster.name(Topic.WAVEFORMS))
                        .addSink(
                                "out",
                                cluster.name(Topic.HEIGHTS),
                                new StringSerializer(),
                                new ByteArraySerializer(),
                                "in");
        runner = new StreamRunner(cluster, topology, folder.resolve("state"), "bench", health);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> health.problems().isEmpty());
        return this;
    }

    ConsumerRecords<String, byte[]> poll() {
        return results.poll(Duration.ofMillis(20));
    }

    /** Reads until so many messages have been committed. */
    void awaitMessages(long count) {
        for (long seen = 0; seen < count; ) {
            seen += poll().count();
        }
    }

    /** The bytes of every key and value ever written to a topic, before compression. */
    static long bytes(Cluster cluster, String topic) {
        try (KafkaConsumer<String, byte[]> reader = cluster.consumer(Map.of("isolation.level", "read_uncommitted"))) {
            reader.assign(reader.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = reader.endOffsets(reader.assignment());
            long bytes = 0;
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<String, byte[]> message : reader.poll(Duration.ofMillis(100))) {
                    bytes += message.serializedKeySize() + Math.max(0, message.serializedValueSize());
                }
            }
            return bytes;
        }
    }

    static double changelogShare(Cluster cluster) {
        return (double) bytes(cluster, cluster.application() + "-passes-changelog")
                / bytes(cluster, cluster.name(Topic.WAVEFORMS));
    }

    @Override
    public void close() {
        runner.close();
        results.close();
        publisher.close();
    }
}
