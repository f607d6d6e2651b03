package org.strandline.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strandline.text.Node;
import org.strandline.text.SettingsException;

/** Checked settings. An option beats the environment, which beats the file, which beats the default. */
public final class Settings {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final String CLIENT_PROPERTIES = "kafka.properties";

    private final Map<String, String> environment;
    private final Map<Setting<?>, Node> values = new IdentityHashMap<>();
    private final Map<Setting<?>, Path> folders = new IdentityHashMap<>();
    private final Map<String, String> kafka = new TreeMap<>();
    private final List<Subscriber> subscribers = new ArrayList<>();

    private Settings(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Reads a file if there is one; {@code options} are values by key. */
    public static Settings load(@Nullable Path file, Map<String, String> environment, Map<String, String> options) {
        Settings settings = new Settings(environment);
        Map<String, Node> given = new HashMap<>();
        if (file != null) {
            settings.flatten(Node.yaml(file), "", given);
        }
        for (Setting<?> setting : Keys.all()) {
            Node node = given.get(setting.key());
            String option = options.get(setting.key());
            String variable = environment.getOrDefault(setting.environmentName(), "");
            if (option != null || !variable.isEmpty()) {
                node = option != null
                        ? Node.of("the command line", setting.key(), option)
                        : Node.of(setting.environmentName(), setting.key(), variable);
            } else if (file != null && node != null && node.present()) {
                node = settings.expand(node);
                settings.folders.put(setting, file.toAbsolutePath().resolveSibling(""));
            } else {
                node = Node.of("the defaults", setting.key(), setting.fallback());
            }
            setting.reader().apply(node);
            settings.values.put(setting, node);
        }
        settings.checkMail();
        return settings;
    }

    private void flatten(Node section, String prefix, Map<String, Node> given) {
        List<String> keys = Stream.concat(
                        Keys.all().stream().map(Setting::key), Stream.of(CLIENT_PROPERTIES, "subscribers", "webhooks"))
                .toList();
        section.fields().forEach((name, node) -> {
            String key = prefix + name;
            if (CLIENT_PROPERTIES.equals(key)) {
                node.fields()
                        .forEach((property, value) -> kafka.put(
                                property, value.present() ? expand(value).text() : ""));
            } else if ("subscribers".equals(key) || "webhooks".equals(key)) {
                node.items().forEach(this::subscribe);
            } else if (keys.contains(key)) {
                if (given.put(key, node) != null) {
                    throw node.error("given twice");
                }
            } else if (keys.stream().anyMatch(known -> known.startsWith(key + "."))) {
                flatten(node, key + ".", given);
            } else {
                throw node.error("unknown key; choose from: "
                        + keys.stream()
                                .filter(known -> known.startsWith(prefix))
                                .map(known -> known.substring(prefix.length()).split("\\.")[0])
                                .distinct()
                                .collect(Collectors.joining(", ")));
            }
        });
    }

    private void checkMail() {
        if (subscribers.stream().anyMatch(subscriber -> subscriber.way() == Subscriber.Way.MAIL)) {
            for (Setting<String> needed : List.of(Keys.MAIL_HOST, Keys.MAIL_FROM)) {
                if (get(needed).isEmpty()) {
                    throw new SettingsException("a subscriber by mail needs the setting " + needed.key());
                }
            }
        }
        if ("none".equals(get(Keys.MAIL_SECURITY)) && !get(Keys.MAIL_USER).isEmpty()) {
            throw node(Keys.MAIL_SECURITY)
                    .error("a login needs starttls or tls, or its password could be read on the way");
        }
    }

    private void subscribe(Node node) {
        Subscriber subscriber = Subscriber.read(node, this::expand);
        if (subscribers.stream().anyMatch(other -> other.name().equals(subscriber.name()))) {
            throw node.get("name").error("'" + subscriber.name() + "' is given twice");
        }
        subscribers.add(subscriber);
    }

    private Node expand(Node node) {
        return node.withText(VARIABLE.matcher(node.text()).replaceAll(match -> {
            String value = environment.get(match.group(1));
            if (value == null) {
                throw node.error("the environment has no variable " + match.group(1));
            }
            return Matcher.quoteReplacement(value);
        }));
    }

    public <V> V get(Setting<V> setting) {
        return setting.reader().apply(node(setting));
    }

    /** Where the setting was given, to point at in an error. */
    public Node node(Setting<?> setting) {
        return requireNonNull(values.get(setting));
    }

    /** The folder from which the setting's relative paths count: the settings file's, if it stands there. */
    public Path folder(Setting<?> setting) {
        return folders.getOrDefault(setting, Path.of(""));
    }

    public Optional<Path> path(Setting<String> setting) {
        return Optional.of(get(setting)).filter(text -> !text.isEmpty()).map(folder(setting)::resolve);
    }

    public Path dataDir() {
        return path(Keys.DATA_DIR).orElse(Path.of("")).toAbsolutePath().normalize();
    }

    public Path inbox() {
        return path(Keys.INBOX)
                .orElse(dataDir().resolve("inbox"))
                .toAbsolutePath()
                .normalize();
    }

    /** Passed to every Kafka client unchanged: TLS, SASL and the like. */
    public Map<String, String> kafkaProperties() {
        return Collections.unmodifiableMap(kafka);
    }

    public List<Subscriber> subscribers() {
        return List.copyOf(subscribers);
    }
}
