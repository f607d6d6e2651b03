package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.strandline.cluster.Cluster;
import org.strandline.service.Service;
import org.strandline.settings.Keys;
import org.strandline.settings.Setting;
import org.strandline.settings.Settings;
import org.strandline.text.SettingsException;
import picocli.CommandLine.Option;

/** The options that say which installation is meant. */
class ClusterOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "Settings, as YAML; see docs/settings.md.")
    private @Nullable Path config;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the service keeps its data. Default: strandline-data.")
    private @Nullable String dataDir;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "LIST",
            description = "A Kafka cluster, as host:port,... Default: the broker inside 'run'.")
    private @Nullable String bootstrapServers;

    /** The settings, with these further options; null values are not given. */
    Settings settings(Map<Setting<?>, @Nullable Object> more) {
        Map<Setting<?>, @Nullable Object> given = new HashMap<>(more);
        given.put(Keys.DATA_DIR, dataDir);
        given.put(Keys.BOOTSTRAP, bootstrapServers);
        Map<String, String> options = new HashMap<>();
        given.forEach((setting, value) -> {
            if (value != null) {
                options.put(setting.key(), value.toString());
            }
        });
        return Settings.load(config, System.getenv(), options);
    }

    /** The cluster of a service that is running. */
    Cluster running() throws IOException {
        Settings settings = settings(Map.of());
        Path address = settings.dataDir().resolve(Service.ADDRESS_FILE);
        if (!settings.get(Keys.BOOTSTRAP).isEmpty()) {
            return new Cluster(settings.get(Keys.BOOTSTRAP), settings);
        }
        if (!Files.exists(address)) {
            throw new SettingsException(
                    "no service is running in " + settings.dataDir() + "; give its --data-dir, or --bootstrap-servers");
        }
        return new Cluster(Files.readString(address).strip(), settings);
    }
}
