package org.strandline.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.strandline.health.Health;
import org.strandline.health.Loop;

/** Asks the cluster, every two seconds, how many waveforms the stream has yet to process. */
public final class LagWatch implements AutoCloseable {
    private static final int ANSWER_MILLIS = 5000;

    private final Cluster cluster;
    private final Admin admin;
    private final Loop loop;
    private volatile long records;

    public LagWatch(Cluster cluster, Health health) {
        this.cluster = cluster;
        admin = cluster.admin();
        loop = new Loop("link to Kafka", Duration.ofSeconds(2), this::measure);
        health.check("kafka", loop::problem);
        health.gauge("lag.records", "Waveforms published and not yet processed", this::records);
    }

    public long records() {
        return records;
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
        Map<TopicPartition, OffsetAndMetadata> done = cluster.answer(
                admin.listConsumerGroupOffsets(cluster.application()).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> first = offsets(partitions, OffsetSpec.earliest());
        // The last offset of a file is its transaction's marker, which is no record.
        records = offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .mapToLong(end -> Math.max(
                        0,
                        end.getValue()
                                - 1
                                - Math.max(
                                        first.getOrDefault(end.getKey(), 0L),
                                        Optional.ofNullable(done.get(end.getKey()))
                                                .map(OffsetAndMetadata::offset)
                                                .orElse(0L))))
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
