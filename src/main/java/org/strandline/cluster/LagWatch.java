package org.strandline.cluster;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.strandline.health.Health;
import org.strandline.health.Loop;
import org.strandline.text.Internal;

/** Asks the cluster, every two seconds, how many waveforms the stream has yet to process. */
public final class LagWatch implements AutoCloseable {
    private static final int ANSWER_MILLIS = 5000;

    private final Cluster cluster;
    private final Admin admin;
    private final Loop loop;
    private volatile long records;
    private final Counter expired;
    private final Map<TopicPartition, Long> countedTo = new HashMap<>();
    private long committed = -1;
    private volatile long lastProgress = System.nanoTime();

    public LagWatch(Cluster cluster, Health health) {
        this.cluster = cluster;
        admin = cluster.admin();
        expired = health.counter("expired.records", "Waveforms that Kafka deleted before the stream had read them");
        loop = new Loop("link to Kafka", Duration.ofSeconds(2), this::measure);
        health.check("kafka", loop::problem);
        health.gauge("lag.records", "Waveforms published and not yet processed", this::records);
    }

    public long records() {
        return records;
    }

    /** For how long waveforms have waited without the stream committing any. */
    @Internal
    public Duration stalled() {
        return records == 0 ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastProgress);
    }

    private void countExpired(TopicPartition partition, long first, long done) {
        // The offset before the first may be a transaction's marker.
        long lost = first - 1 - Math.max(done, countedTo.getOrDefault(partition, 0L));
        if (lost > 0) {
            countedTo.put(partition, first);
            expired.increment(lost);
            LoggerFactory.getLogger(LagWatch.class)
                    .error(
                            "About {} waveforms of {} expired before they were processed; send their files again",
                            lost,
                            partition);
        }
    }

    private void measure() {
        String topic = cluster.name(Topic.WAVEFORMS);
        List<TopicPartition> partitions = cluster
                .answer(admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(ANSWER_MILLIS))
                        .allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        Map<TopicPartition, Long> first = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> done = new HashMap<>();
        cluster.answer(admin.listConsumerGroupOffsets(cluster.application()).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> done.put(partition, offset == null ? 0 : offset.offset()));
        first.forEach((partition, offset) -> countExpired(partition, offset, done.getOrDefault(partition, 0L)));
        long sum = done.values().stream().mapToLong(Long::longValue).sum();
        if (sum != committed || records == 0) {
            lastProgress = System.nanoTime();
        }
        committed = sum;
        // The last offset of a file is its transaction's marker, which is no record.
        records = offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .mapToLong(end -> Math.max(
                        0,
                        end.getValue()
                                - 1
                                - Math.max(first.getOrDefault(end.getKey(), 0L), done.getOrDefault(end.getKey(), 0L))))
                .sum();
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return cluster
                .answer(admin.listOffsets(partitions.stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> which)))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    @Override
    public void close() {
        loop.close();
        admin.close(Duration.ZERO);
    }
}
