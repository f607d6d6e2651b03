package org.strandline.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.strandline.math.Stats;
import org.strandline.text.Node;
import org.strandline.text.Numbers;
import org.strandline.text.Resources;
import org.strandline.waveform.Corrections;
import org.strandline.waveform.Surface;

/**
 * Which variables of a family of products hold what, as given in topology/layouts.
 *
 * @param mission the one to assume if the file does not name it, or empty
 * @param signature variables of which any one identifies the layout
 * @param slowTime the time of the 1 Hz variables
 * @param surfaces the meaning of the surface codes 0, 1, ...
 * @param fields for each quantity, the alternatives in order of preference
 */
record Layout(
        String name,
        int order,
        String mission,
        List<String> signature,
        String time,
        String slowTime,
        int rate,
        boolean tai,
        boolean flat,
        boolean needsLevel2,
        boolean fullRange,
        List<Surface> surfaces,
        Map<String, List<Formula>> fields) {
    static final List<String> QUANTITIES = Stream.concat(
                    Stream.of(
                            "latitude",
                            "longitude",
                            "altitude",
                            "waveform",
                            "tracker_range",
                            "doppler",
                            "scale_db",
                            "scale",
                            "scale_exponent",
                            "coast_m",
                            "surface",
                            "sar",
                            "degraded",
                            "agency_range",
                            "agency_unused",
                            "agency_swh",
                            "agency_sigma0",
                            "cycle",
                            "pass"),
                    Corrections.NAMES.stream())
            .toList();

    static final List<Layout> ALL = readAll(Resources.yamlFolder("topology/layouts"));

    /** A sum such as {@code a - b? + 0.5 * c}. A variable with a question mark counts as zero where it is missing. */
    record Formula(List<Part> parts, double constant) {
        record Part(String variable, double factor, boolean optional) {}

        static Formula parse(String text) {
            List<Part> parts = new ArrayList<>();
            double constant = 0;
            for (String term : text.replace(" - ", " + -1 * ").split(" \\+ ")) {
                double factor = 1;
                String variable = "";
                for (String word : term.split(" \\* ")) {
                    factor *= Stats.orElse(Numbers.parse(word), 1);
                    variable = Double.isNaN(Numbers.parse(word)) ? word : variable;
                }
                if (variable.isEmpty()) {
                    constant += factor;
                } else {
                    parts.add(new Part(variable.replace("?", ""), factor, variable.endsWith("?")));
                }
            }
            return new Formula(parts, constant);
        }

        boolean availableIn(Dataset dataset) {
            return parts.stream().allMatch(part -> part.optional() || dataset.has(part.variable()));
        }
    }

    private static List<Layout> readAll(Map<String, Node> files) {
        return files.entrySet().stream()
                .map(file -> read(
                        file.getKey(),
                        file.getValue(),
                        files.getOrDefault(file.getValue().get("like").text(""), file.getValue())))
                .sorted(Comparator.comparingInt(Layout::order))
                .toList();
    }

    private static Layout read(String name, Node file, Node parent) {
        file.only(
                "order",
                "like",
                "mission",
                "recognised_by",
                "time",
                "slow_time",
                "rate",
                "tai",
                "flat",
                "needs_level2",
                "full_range",
                "surfaces",
                "fields");
        Function<String, Node> key = text -> file.get(text).present() ? file.get(text) : parent.get(text);
        Map<String, List<Formula>> fields = new HashMap<>();
        fields.put("cycle", List.of(Formula.parse("cycle"), Formula.parse("cycle_number")));
        fields.put("pass", List.of(Formula.parse("pass"), Formula.parse("pass_number")));
        for (Node source : List.of(parent, file)) {
            source.get("fields")
                    .only(QUANTITIES)
                    .fields()
                    .forEach((quantity, choices) -> fields.put(
                            quantity,
                            choices.texts().stream().map(Formula::parse).toList()));
        }
        return new Layout(
                name,
                file.get("order").integer(0, 99),
                file.get("mission").text(""),
                file.get(file.get("recognised_by").present() ? "recognised_by" : "time")
                        .texts(),
                file.get("time").text(),
                key.apply("slow_time").text(""),
                key.apply("rate").integer(1, 100),
                key.apply("tai").flag(false),
                key.apply("flat").flag(false),
                key.apply("needs_level2").flag(false),
                key.apply("full_range").flag(false),
                key.apply("surfaces").items().stream()
                        .map(code -> code.choice(Surface.class))
                        .toList(),
                fields);
    }

    static Layout of(Dataset dataset) {
        return ALL.stream()
                .filter(layout -> layout.signature.stream().anyMatch(dataset::has))
                .findFirst()
                // A product that has lost its time is still recognised, so that the refusal can name the variable.
                .or(() -> ALL.stream()
                        .filter(layout -> dataset.has(layout.variable("altitude")))
                        .reduce((first, last) -> last))
                .orElseThrow(
                        () -> new NotAProductException("not a known altimetry product: it has none of the variables "
                                + ALL.stream().map(Layout::time).distinct().collect(Collectors.joining(", "))));
    }

    List<Formula> formulas(String quantity) {
        return fields.getOrDefault(quantity, List.of());
    }

    /** The usual variable of a quantity, for messages. */
    String variable(String quantity) {
        return formulas(quantity).isEmpty()
                ? quantity
                : formulas(quantity).get(0).parts().get(0).variable();
    }
}
