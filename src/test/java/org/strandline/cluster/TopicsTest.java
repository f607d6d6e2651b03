package org.strandline.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.strandline.fixture.TestBroker;
import org.strandline.settings.Settings;

class TopicsTest {
    @Test
    void rolesThatStartAtTheSameMomentAllGetTheTopics() throws IOException, InterruptedException, ExecutionException {
        Cluster cluster =
                new Cluster(TestBroker.servers(), Settings.load(null, Map.of(), Map.of("kafka.topic_prefix", "race.")));
        ExecutorService roles = Executors.newCachedThreadPool();
        try (Admin admin = cluster.admin()) {
            for (Future<Object> start :
                    roles.invokeAll(Collections.nCopies(6, Executors.callable((Runnable) cluster::createTopics)))) {
                start.get();
            }
            assertThat(cluster.answer(admin.listTopics().names()))
                    .containsAll(
                            Arrays.stream(Topic.values()).map(cluster::name).toList());
        } finally {
            roles.shutdown();
        }
    }
}
