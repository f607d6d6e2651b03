package org.strandline.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.cluster.Cluster;
import org.strandline.cluster.UnavailableException;
import org.strandline.text.InputException;
import org.strandline.text.Scratch;

/**
 * Ties the state folder to the changelog that it mirrors. State from another cluster, or from ahead of a restored one, would
 * call every record a duplicate. It is dropped, and Streams rebuilds it from the changelog.
 */
final class LocalState {
    private static final Logger LOG = LoggerFactory.getLogger(LocalState.class);

    private final Cluster cluster;
    private final Path tasks;
    private final Path mark;

    LocalState(Cluster cluster, Path folder) {
        this.cluster = cluster;
        tasks = folder.resolve(cluster.application());
        mark = folder.resolve(cluster.application() + ".changelog");
    }

    /** Before a start. Only a clean stop leaves a mark, and after any other Streams drops the state itself. */
    void check() {
        try {
            List<String> marked =
                    Files.exists(mark) ? Files.readAllLines(mark, StandardCharsets.ISO_8859_1) : List.of();
            if (Files.exists(tasks) && !follows(marked, ends())) {
                if (!marked.isEmpty()) {
                    LOG.warn("The local state is not that of this cluster's changelog, and is rebuilt from it");
                }
                try (Stream<Path> folders = Files.list(tasks)) {
                    for (Path task : folders.filter(Files::isDirectory).toList()) {
                        Scratch.delete(task);
                    }
                }
            }
            Files.deleteIfExists(mark);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean follows(List<String> marked, Map<String, Long> ends) {
        return !marked.isEmpty()
                && marked.stream()
                        .allMatch(line -> line.matches("\\S+ \\d{1,18}")
                                && ends.getOrDefault(line.split(" ")[0], -1L) >= Long.parseLong(line.split(" ")[1]));
    }

    /** After a stop. Without the mark the next start only takes longer. */
    void note() {
        try {
            Files.write(
                    mark,
                    ends().entrySet().stream()
                            .map(end -> end.getKey() + " " + end.getValue())
                            .toList());
        } catch (IOException | UnavailableException e) {
            LOG.info("The local state will be rebuilt at the next start: {}", InputException.describe(e));
        }
    }

    /** The end of each partition of the changelog, under the topic's id. */
    private Map<String, Long> ends() {
        String topic = cluster.application() + "-" + PassTopology.STORE + "-changelog";
        Admin admin = cluster.admin();
        try {
            if (!cluster.answer(admin.listTopics(new org.apache.kafka.clients.admin.ListTopicsOptions().timeoutMs(5000))
                            .names())
                    .contains(topic)) {
                return Map.of();
            }
            TopicDescription description = requireNonNull(
                    cluster.answer(admin.describeTopics(List.of(topic)).allTopicNames())
                            .get(topic));
            return cluster
                    .answer(admin.listOffsets(description.partitions().stream()
                                    .collect(Collectors.toMap(
                                            info -> new TopicPartition(topic, info.partition()),
                                            info -> OffsetSpec.latest())))
                            .all())
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(
                            end -> description.topicId() + "/" + end.getKey().partition(),
                            end -> end.getValue().offset()));
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
