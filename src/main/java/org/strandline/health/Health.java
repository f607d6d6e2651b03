package org.strandline.health;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.strandline.text.Internal;

/** The checks behind /health/ready, and the registry behind /metrics. Thread-safe. */
public final class Health {
    private final Map<String, Supplier<Optional<String>>> checks = new ConcurrentSkipListMap<>();
    private final Map<String, Supplier<Optional<String>>> warnings = new ConcurrentSkipListMap<>();
    private final Set<String> vital = ConcurrentHashMap.newKeySet();
    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    public Health() {
        gauge("ready", "1 if every check passes", () -> problems().isEmpty() ? 1 : 0);
        new JvmMemoryMetrics().bindTo(metrics);
    }

    /** Adds a check that gives the problem, if there is one. */
    public void check(String name, Supplier<Optional<String>> check) {
        checks.put(name, check);
    }

    /** Adds a check whose failure only a restart can mend. */
    public void vitalCheck(String name, Supplier<Optional<String>> check) {
        vital.add(name);
        check(name, check);
    }

    /** Adds a check whose failure a person should see, though the service works on. */
    @Internal
    public void warning(String name, Supplier<Optional<String>> check) {
        warnings.put(name, check);
    }

    @Internal
    public Map<String, String> warnings() {
        return failing(warnings);
    }

    public Map<String, String> problems() {
        return failing(checks);
    }

    private static Map<String, String> failing(Map<String, Supplier<Optional<String>>> all) {
        Map<String, String> problems = new TreeMap<>();
        all.forEach((name, check) -> check.get().ifPresent(problem -> problems.put(name, problem)));
        return problems;
    }

    public Map<String, String> fatalProblems() {
        Map<String, String> problems = problems();
        problems.keySet().retainAll(vital);
        return problems;
    }

    public Counter counter(String name, String meaning, String... tags) {
        return Counter.builder("strandline." + name)
                .description(meaning)
                .tags(tags)
                .register(metrics);
    }

    public void gauge(String name, String meaning, Supplier<Number> value, String... tags) {
        Gauge.builder("strandline." + name, value)
                .description(meaning)
                .tags(tags)
                .register(metrics);
    }

    /** The metrics in Prometheus's text format. */
    public String scrape() {
        return metrics.scrape();
    }
}
