package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.strandline.batch.Input;
import org.strandline.batch.Inputs;
import org.strandline.cluster.Cluster;
import org.strandline.health.Health;
import org.strandline.ingest.Publisher;
import org.strandline.text.InputException;
import org.strandline.text.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replace",
        description =
                "Put these products in place of all that a running service has of one pass, whatever their timeliness and baseline.")
final class ReplaceCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Every product of the pass that is to stand.")
    private List<Path> paths = List.of();

    @Option(names = "--pass", paramLabel = "MISSION/CYCLE/PASS", description = "Needed if the products hold several.")
    private @Nullable String pass;

    @Mixin
    private ClusterOptions installation = new ClusterOptions();

    @Override
    void run() throws IOException {
        Cluster cluster = installation.running();
        List<Input> inputs = Inputs.find(paths, this);
        if (hasRefused()) {
            throw new InputException("nothing was replaced");
        }
        Set<String> passes = inputs.stream()
                .flatMap(input -> input.passes().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        String key = pass == null && passes.size() == 1
                ? passes.iterator().next()
                : pass == null ? "" : WithdrawCommand.key(pass);
        if (!passes.contains(key)) {
            throw new SettingsException("choose one pass with --pass from: " + String.join(", ", passes));
        }
        long now = System.currentTimeMillis();
        try (Publisher publisher = new Publisher(cluster, "operator", new Health())) {
            Map<String, Long> counts = publisher.replacement(
                    String.valueOf(paths.get(0).getFileName()),
                    Set.of(key),
                    out -> inputs.forEach(input -> input.read(record -> {
                        if (record.origin().key().equals(key)) {
                            out.accept(record.withOrigin(record.origin().reissued(now)));
                        }
                    })));
            note("replaced " + key + " with " + counts.getOrDefault(key, 0L) + " records");
        }
    }
}
