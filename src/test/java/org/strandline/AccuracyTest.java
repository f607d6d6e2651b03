package org.strandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Figures;
import org.strandline.fixture.Outside;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.text.Times;
import org.strandline.waveform.Waveform;

/** The targets on the shared data, from the command line's own output. */
class AccuracyTest {
    private static final List<String> COASTS = List.of("headland", "bay", "skerries");

    /** A reference row and the output row within 2 ms of it, or null. */
    private record Paired(Map<String, String> wanted, Map<String, String> got) {
        boolean good() {
            return got != null && "good".equals(got.get("quality"));
        }

        double errorCm(String wantedColumn, String column) {
            return 100 * (Cli.number(got, column) - Cli.number(wanted, wantedColumn));
        }

        boolean between(double nearKm, double farKm) {
            return Cli.number(wanted, "coast_km") > nearKm && Cli.number(wanted, "coast_km") <= farKm;
        }
    }

    private static List<Paired> pairs(String input, String reference, Object... options) {
        NavigableMap<Long, Map<String, String>> rows = new TreeMap<>();
        Cli.ok(Stream.concat(Stream.of("process", Outside.data(input)), Arrays.stream(options))
                        .toArray())
                .rows()
                .forEach(row -> rows.put(Times.parse(row.get("time")), row));
        return Outside.table(reference).stream()
                .map(row -> {
                    long time = Times.parse(row.get("time"));
                    return new Paired(
                            row,
                            rows.subMap(time - 2000, time + 2000).values().stream()
                                    .findFirst()
                                    .orElse(null));
                })
                .toList();
    }

    private static List<Paired> coasts(Object... options) {
        return COASTS.stream()
                .flatMap(coast -> pairs("simulated/" + coast, "simulated/" + coast + "/truth.csv", options).stream())
                .toList();
    }

    private static double[] goodErrors(List<Paired> pairs, String wanted, String column) {
        return Stats.finite(pairs.stream()
                .filter(Paired::good)
                .mapToDouble(pair -> pair.errorCm(wanted, column))
                .toArray());
    }

    private static List<Paired> band(List<Paired> pairs, double nearKm, double farKm) {
        return pairs.stream().filter(pair -> pair.between(nearKm, farKm)).toList();
    }

    private static double percent(double[] values, DoublePredicate test) {
        return 100.0 * Arrays.stream(values).filter(test).count() / values.length;
    }

    private static double withinUncertainty(List<Paired> pairs) {
        return percent(
                pairs.stream()
                        .filter(Paired::good)
                        .mapToDouble(pair -> pair.errorCm("ssh", "ssh") / 100 / Cli.number(pair.got(), "uncertainty"))
                        .toArray(),
                z -> Math.abs(z) <= 1);
    }

    @ParameterizedTest
    @CsvSource({
        "jason2-lake, ''",
        "cryosat2, CS_LTA__SIR_LRM_1B_20200930T235609_20200930T235758_E001.nc",
        "sentinel3-hong-kong, result_final_ocean.nc"
    })
    void ice1ReproducesTheAgencies(String folder, String file) {
        double[] errors = pairs(
                        "real/" + folder + "/" + file,
                        "real/" + folder + "/reference.csv",
                        "--retracker",
                        "ice1",
                        "--repair",
                        "none")
                .stream()
                .mapToDouble(pair -> pair.errorCm("ice1_range", "range"))
                .toArray();
        assertThat(percent(errors, Double::isFinite)).isGreaterThanOrEqualTo(98);
        assertThat(Figures.report(
                        "ice1 within 1 cm, " + folder, percent(Stats.finite(errors), error -> Math.abs(error) <= 1)))
                .isGreaterThanOrEqualTo(85);
    }

    @Test
    void anomalyReproducesTheAgencys() {
        double[] errors = pairs("real/sentinel3-level2", "real/sentinel3-level2/reference.csv").stream()
                .mapToDouble(pair -> pair.errorCm("sla", "sla"))
                .toArray();
        assertThat(percent(errors, Double::isFinite)).isGreaterThanOrEqualTo(98);
        assertThat(Figures.report("sla within 1 cm", percent(Stats.finite(errors), error -> Math.abs(error) <= 1)))
                .isGreaterThanOrEqualTo(95);
    }

    @ParameterizedTest
    @CsvSource({"1, 3.0", "2, 3.8", "4, 4.8", "8, 7.0"})
    void openSea(int swh, double noise) {
        List<Paired> pairs = pairs("simulated/ocean/ocean_swh" + swh + ".nc", "simulated/ocean/truth.csv").stream()
                .filter(pair -> Cli.number(pair.wanted(), "cycle") == swh)
                .toList();
        double[] errors = goodErrors(pairs, "ssh", "ssh");
        assertThat(errors.length).isGreaterThanOrEqualTo(990);
        assertThat(Figures.report("noise at " + swh + " m", Stats.deviation(errors)))
                .isLessThanOrEqualTo(noise);
        assertThat(Stats.mean(errors)).isCloseTo(0, within(2.5));
        assertThat(Stats.correlation(
                        Arrays.copyOf(errors, errors.length - 1), Arrays.copyOfRange(errors, 1, errors.length)))
                .isLessThanOrEqualTo(0.25);
        assertThat(Stats.mean(goodErrors(pairs, "swh", "swh")) / swh).isCloseTo(0, within(5.0));
        assertThat(Figures.report("within one uncertainty at " + swh + " m", withinUncertainty(pairs)))
                .isBetween(60.0, 75.0);
        Figures.report(
                "ales noise at " + swh + " m",
                Stats.deviation(goodErrors(
                        pairs(
                                "simulated/ocean/ocean_swh" + swh + ".nc",
                                "simulated/ocean/truth.csv",
                                "--recipe",
                                "ales"),
                        "ssh",
                        "ssh")));
    }

    @Test
    void coast() {
        List<Paired> pairs = coasts();
        for (double[] target : new double[][] {{0, 3, 65, 13}, {3, 6, 85, 8}, {6, 10, 90, 5.5}, {10, 20, 95, 4.6}}) {
            List<Paired> band = band(pairs, target[0], target[1]);
            double[] errors = goodErrors(band, "ssh", "ssh");
            assertThat(Figures.report("kept to " + target[1] + " km", 100.0 * errors.length / band.size()))
                    .isGreaterThanOrEqualTo(target[2]);
            assertThat(Figures.report("RMSE to " + target[1] + " km", Stats.rms(errors)))
                    .isLessThanOrEqualTo(target[3]);
        }
        assertThat(Figures.report(
                        "good but 50 cm off, %",
                        percent(goodErrors(pairs, "ssh", "ssh"), error -> Math.abs(error) > 50)))
                .isLessThanOrEqualTo(0.2);
        Stream.of("water_level", "surge")
                .forEach(column -> assertThat(Stats.mean(goodErrors(band(pairs, 20, 999), column, column)))
                        .isCloseTo(0, within(1.5)));
        assertThat(Figures.report("within one uncertainty to 10 km", withinUncertainty(band(pairs, 0, 10))))
                .isBetween(60.0, 75.0);
    }

    @Test
    void modificationCutsTheThresholdsErrorFivefold() {
        ToDoubleFunction<String> rmse = repair -> Figures.report(
                "threshold at 3-10 km, repair " + repair,
                Stats.rms(Stats.finite(band(coasts("--retracker", "threshold", "--repair", repair), 3, 10).stream()
                        .mapToDouble(pair -> pair.errorCm("ssh", "ssh"))
                        .toArray())));
        assertThat(rmse.applyAsDouble("none") / rmse.applyAsDouble("mw-idw")).isGreaterThanOrEqualTo(5);
    }

    @Test
    void sarMatchesTheAgencyAndTheGauge() {
        List<Paired> pairs =
                pairs("real/sentinel3-hong-kong/result_final_ocean.nc", "real/sentinel3-hong-kong/reference.csv");
        double[] toAgency = goodErrors(pairs, "ocean_range", "range");
        assertThat(Figures.report("sar good", toAgency.length)).isGreaterThanOrEqualTo(46);
        assertThat(Figures.report("sar offset", Stats.median(toAgency))).isCloseTo(0, within(2.0));
        assertThat(Figures.report("sar scatter", Stats.robustDeviation(toAgency)))
                .isLessThanOrEqualTo(3);
        assertThat(Figures.report("sar to the gauge", Stats.deviation(goodErrors(pairs, "gauge_range", "range"))))
                .isLessThanOrEqualTo(12.5);
        List<Waveform> records = Passes.read(Outside.data("real/sentinel3-hong-kong/result_final_ocean.nc"));
        double[] decibels = IntStream.range(0, 50)
                .mapToDouble(i -> Cli.number(pairs.get(i).got(), "sigma0")
                        - records.get(i).agency().sigma0())
                .toArray();
        // The mission's offset was set on these echoes, so only the scatter is evidence.
        assertThat(Stats.median(decibels)).isCloseTo(0, within(0.1));
        assertThat(Figures.report("sar backscatter scatter to the agency's, dB", Stats.robustDeviation(decibels)))
                .isLessThan(0.5);
    }

    private static Map<String, String> validate(Path folder, String data, String stations, String recipe) {
        Cli.ok(
                "process",
                Outside.data(data),
                "--recipe",
                recipe,
                "--stations",
                Outside.data(stations),
                "--levels",
                folder.resolve("levels.csv"));
        Map<String, String> result = Cli.ok(
                        "validate",
                        "--levels",
                        folder.resolve("levels.csv"),
                        "--gauge",
                        Outside.data(data + "/gauge.csv"))
                .rows()
                .get(0);
        Figures.report(data + ", " + result.get("count") + " passes, ubRMSE", 100 * Cli.number(result, "ubrmse_m"));
        return result;
    }

    @ParameterizedTest
    @CsvSource({
        "real/jason2-lake, real/jason2-lake, inland, 184, 0.13",
        "simulated/headland, simulated, coastal, 23, 0.04",
        "simulated/bay, simulated, coastal, 23, 0.04",
        "simulated/skerries, simulated, coastal, 23, 0.04"
    })
    void levelsMatchTheGauge(
            String data, String stations, String recipe, int passes, double ubRmse, @TempDir Path folder) {
        Map<String, String> result = validate(folder, data, stations + "/stations.csv", recipe);
        assertThat(Cli.number(result, "count")).isGreaterThanOrEqualTo(passes);
        assertThat(Cli.number(result, "ubrmse_m")).isLessThanOrEqualTo(ubRmse);
    }
}
