package org.strandline.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.strandline.alert.SentAlert;
import org.strandline.cluster.Cluster;
import org.strandline.cluster.Topic;
import org.strandline.cluster.UnavailableException;
import org.strandline.export.Tables;
import org.strandline.settings.Settings;
import org.strandline.sink.AlertFormats;
import org.strandline.text.InputException;
import org.strandline.text.Labels;
import org.strandline.wire.Additions;
import org.strandline.wire.Codecs;
import org.strandline.wire.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tail",
        description = "Print a topic from its start, and follow it. Heights and levels are CSV, the others JSON lines.")
final class TailCommand extends Subcommand {
    private static final List<String> TOPICS = List.of("heights", "levels", "alerts", "rejected");

    @Parameters(paramLabel = "TOPIC", description = "heights, levels, alerts or rejected.")
    private String name = "";

    @Mixin
    private ClusterOptions installation = new ClusterOptions();

    @Option(names = "--new", description = "Skip what is already in the topic.")
    private boolean onlyNew;

    @Option(names = "--no-follow", description = "Stop at the present end of the topic.")
    private boolean stopAtEnd;

    @Override
    void run() throws IOException {
        if (!TOPICS.contains(name)) {
            throw Labels.unknown("topic", name, TOPICS);
        }
        Topic topic = Labels.parse(Topic.class, "topic", name);
        Cluster cluster = installation.running();
        Settings settings = cluster.settings();
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of("default.api.timeout.ms", 10_000))) {
            List<TopicPartition> partitions = cluster.partitions(consumer, topic);
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            if (onlyNew) {
                ends.forEach(consumer::seek);
            }
            if (topic == Topic.HEIGHTS || topic == Topic.LEVELS) {
                out().println(topic == Topic.HEIGHTS ? Tables.HEIGHTS.header() : Tables.LEVELS.header());
            }
            while (!out().checkError()
                    && !(stopAtEnd
                            && ends.entrySet().stream()
                                    .allMatch(end -> consumer.position(end.getKey()) >= end.getValue()))) {
                consumer.poll(Duration.ofMillis(200)).forEach(message -> print(topic, message, settings));
            }
        } catch (KafkaException e) {
            throw new UnavailableException(
                    "cannot read from Kafka at " + cluster.bootstrapServers() + ": " + InputException.describe(e));
        }
    }

    private void print(Topic topic, ConsumerRecord<String, byte[]> message, Settings settings) {

        try {
            out().println(
                            switch (topic) {
                                case HEIGHTS -> Tables.HEIGHTS.row(Additions.decode(Codecs.HEIGHT, message));
                                case LEVELS -> Tables.LEVELS.row(Additions.decode(Codecs.LEVEL, message));
                                case ALERTS ->
                                    Json.text(AlertFormats.of(settings)
                                            .json(new SentAlert(
                                                    Additions.decode(Codecs.ALERT, message),
                                                    Instant.ofEpochMilli(message.timestamp()))));
                                default ->
                                    Json.text(Codecs.REJECTION.toJson(Additions.decode(Codecs.REJECTION, message)));
                            });
        } catch (InputException e) {
            note("offset " + message.offset() + ": " + e.getMessage());
        }
    }
}
