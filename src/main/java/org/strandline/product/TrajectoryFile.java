package org.strandline.product;

import static java.lang.Double.NaN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Height;
import org.strandline.sealevel.SeaLevel;
import org.strandline.text.Labels;
import org.strandline.text.Resources;
import org.strandline.text.Times;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Quality;

/** Heights as a CF trajectory file: a contiguous ragged array with one trajectory a pass. */
public final class TrajectoryFile {
    private static final int PAGE = 8192;
    private static final int TEXT_LENGTH = 160;
    private static final long EPOCH = Times.parse("2000-01-01");

    private record Variable(
            String name, NetcdfWriter.Type type, ToDoubleFunction<Height> value, List<Object> attributes) {}

    private record Run(String key, Origin origin, int[] count) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private final List<String> recipes = new ArrayList<>();

    private TrajectoryFile() {}

    /** Writes the heights, which it goes through twice. */
    public static void write(Path file, Consumer<Consumer<Height>> heights) throws IOException {
        TrajectoryFile trajectories = new TrajectoryFile();
        heights.accept(trajectories::count);
        try (NetcdfWriter writer = new NetcdfWriter(file)) {
            trajectories.define(writer);
            trajectories.fill(writer, heights);
        }
    }

    private void count(Height height) {
        Origin origin = height.origin();
        if (runs.isEmpty() || !runs.get(runs.size() - 1).origin().equals(origin)) {
            runs.add(new Run(origin.key(), origin, new int[1]));
        }
        runs.get(runs.size() - 1).count()[0]++;
        if (!sources.contains(sources(height))) {
            sources.add(sources(height));
        }
        if (!recipes.contains(height.recipe())) {
            recipes.add(height.recipe());
        }
    }

    private static String sources(Height height) {
        SeaLevel sea = height.sea();
        return Stream.of(sea.referenceSurface(), sea.drySource(), sea.wetSource(), sea.ionoSource())
                .map(name -> name.isEmpty() ? "none" : name)
                .collect(Collectors.joining("."));
    }

    private void define(NetcdfWriter writer) {
        writer.attribute("Conventions", "CF-1.8");
        writer.attribute("featureType", "trajectory");
        writer.attribute(
                "title",
                "Sea surface heights"
                        + (runs.stream().anyMatch(run -> run.origin().simulated()) ? ", some or all simulated" : ""));
        writer.attribute("source", "Strandline " + Resources.VERSION);
        writer.attribute("recipe", String.join(", ", recipes));
        writer.dimension("trajectory", Math.max(1, runs.size()));
        writer.dimension("obs", runs.stream().mapToInt(run -> run.count()[0]).sum());
        writer.dimension("text", TEXT_LENGTH);
        writer.variable(
                "trajectory_id",
                NetcdfWriter.Type.CHAR,
                "trajectory text",
                "cf_role",
                "trajectory_id",
                "long_name",
                "mission/cycle/pass");
        writer.variable(
                "product",
                NetcdfWriter.Type.CHAR,
                "trajectory text",
                "long_name",
                "timeliness and processing baseline of the input");
        writer.variable(
                "row_size",
                NetcdfWriter.Type.INT,
                "trajectory",
                "sample_dimension",
                "obs",
                "long_name",
                "records in this trajectory");
        listVariables();
        variables.forEach(variable -> writer.variable(
                variable.name(), variable.type(), "obs", variable.attributes().toArray()));
    }

    private void listVariables() {
        add(
                "time",
                NetcdfWriter.Type.DOUBLE,
                height -> (height.time() - EPOCH) / 1e6,
                "standard_name",
                "time",
                "units",
                "seconds since 2000-01-01 00:00:00",
                "calendar",
                "standard");
        add(
                "latitude",
                NetcdfWriter.Type.DOUBLE,
                Height::latitude,
                "standard_name",
                "latitude",
                "units",
                "degrees_north");
        add(
                "longitude",
                NetcdfWriter.Type.DOUBLE,
                Height::longitude,
                "standard_name",
                "longitude",
                "units",
                "degrees_east");
        add("cycle", NetcdfWriter.Type.INT, height -> height.origin().cycle(), "long_name", "cycle number");
        add("pass", NetcdfWriter.Type.INT, height -> height.origin().pass(), "long_name", "pass number");
        measure("coast_km", Height::coastKm, "km", "distance to the coast, negative inland");
        measure("gate", Height::gate, "1", "retracked gate, counted from 0");
        measure("range", Height::range, "m", "range with instrument corrections only");
        measure("ssh", height -> height.sea().ssh(), "m", "sea surface height above WGS84");
        measure("water_level", height -> height.sea().waterLevel(), "m", "water level above the reference surface");
        measure("surge", height -> height.sea().surge(), "m", "water level without the ocean tide");
        measure("sla", height -> height.sea().sla(), "m", "sea level anomaly");
        measure("swh", Height::swh, "m", "significant wave height");
        measure("sigma0", Height::sigma0, "dB", "backscatter coefficient");
        measure("uncertainty", Height::uncertainty, "m", "standard deviation of the range");
        add(
                "repaired_gates",
                NetcdfWriter.Type.INT,
                Height::repairedGates,
                "long_name",
                "gates replaced by the repair");
        code("quality", height -> height.quality().ordinal(), Labels.all(Quality.class));
        code("echo_class", height -> height.echoClass().ordinal(), Labels.all(EchoClass.class));
        List<String> retrackers = Retrackers.names();
        code("retracker", height -> retrackers.indexOf(height.retracker()), retrackers);
        code(
                "surface_dry_wet_iono_sources",
                height -> sources.indexOf(sources(height)),
                sources.isEmpty() ? List.of("none") : sources);
        add(
                "flags",
                NetcdfWriter.Type.INT,
                height -> height.flags().stream()
                        .mapToInt(flag -> 1 << flag.ordinal())
                        .sum(),
                "long_name",
                "reasons for the quality",
                "flag_masks",
                Arrays.stream(Flag.values()).map(flag -> 1 << flag.ordinal()).toList(),
                "flag_meanings",
                String.join(" ", Labels.all(Flag.class)));
    }

    private void add(String name, NetcdfWriter.Type type, ToDoubleFunction<Height> value, Object... attributes) {
        variables.add(new Variable(name, type, value, List.of(attributes)));
    }

    private void measure(String name, ToDoubleFunction<Height> value, String units, String meaning) {
        add(
                name,
                NetcdfWriter.Type.DOUBLE,
                value,
                "long_name",
                meaning,
                "units",
                units,
                "_FillValue",
                NaN,
                "coordinates",
                "time latitude longitude");
    }

    private void code(String name, ToDoubleFunction<Height> value, List<String> meanings) {
        add(
                name,
                NetcdfWriter.Type.INT,
                value,
                "long_name",
                name.replace('_', ' '),
                "flag_values",
                IntStream.range(0, meanings.size()).boxed().toList(),
                "flag_meanings",
                String.join(" ", meanings));
    }

    private void fill(NetcdfWriter writer, Consumer<Consumer<Height>> heights) throws IOException {
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            int part = seen.merge(run.key(), 1, Integer::sum);
            writer.write("trajectory_id", i, characters(run.key() + (part > 1 ? "#" + part : "")));
            writer.write(
                    "product",
                    i,
                    characters(Labels.of(run.origin().timeliness()) + " "
                            + run.origin().baseline()));
            writer.write("row_size", i, new double[] {run.count()[0]});
        }
        List<Height> page = new ArrayList<>();
        int[] written = {0};
        Runnable flush = () -> {
            try {
                for (Variable variable : variables) {
                    writer.write(
                            variable.name(),
                            written[0],
                            page.stream().mapToDouble(variable.value()).toArray());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            written[0] += page.size();
            page.clear();
        };
        heights.accept(height -> {
            if (page.size() == PAGE) {
                flush.run();
            }
            page.add(height);
        });
        if (!page.isEmpty()) {
            flush.run();
        }
    }

    private static double[] characters(String text) {
        byte[] bytes = Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), TEXT_LENGTH);
        return IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i]).toArray();
    }
}
