package org.strandline.station;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strandline.fixture.Passes;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipes;
import org.strandline.text.Times;

class LevelsTest {
    private static List<Sample> samples(double... levels) {
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new Sample(i * 50_000L, 5, levels[i], 0.25f, 0.05f, 5, 1, 31, new float[0]))
                .toList();
    }

    @Test
    void baardaDropsOutliersUntilNoneIsLeft() {
        // Mean 1.5625, deviation 1.39: 5 goes. Then mean 1.071, deviation 0.198: 1.5 goes. The rest stay.
        Estimate estimate = LevelMethod.BAARDA.estimate(samples(1, 1.1, 0.9, 1, 1, 1, 1.5, 5), 0.47);
        assertThat(estimate.level()).isCloseTo(1, within(1e-9));
        assertThat(estimate.kept()).hasSize(6);
        assertThat(estimate.surge()).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void lineMedianLeavesOutWhatIsOffTheLine() {
        assertThat(LevelMethod.LINE_MEDIAN
                        .estimate(samples(1, 2, 3, 4, 25, 6, 7, 8, 9), 0.47)
                        .level())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROBUST", "DENSEST"})
    void clusterWinsWhenMostOfAnOverpassIsLand(LevelMethod method) {
        assertThat(method.estimate(samples(2.01, 1.99, 2, 2, 5, 8, 11, 14, 17, 20, NaN), 0.47)
                        .level())
                .isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodFindsASimulatedLevel(LevelMethod method) {
        Pipeline pipeline = new Pipeline(Recipes.load("coastal").withLevel(method), List.of(Passes.station("a")));
        double calm =
                Passes.process(pipeline, Passes.coastal(1, 0)).levels.get(0).surge();
        // A threshold reads about a quarter of a gate early at 2 m waves.
        assertThat(calm).isCloseTo(0, within(method.needsWaveforms() ? 0.25 : 0.04));
        assertThat(Passes.process(pipeline, Passes.coastal(1, 1)).levels.get(0).surge() - calm)
                .isCloseTo(1, within(0.001));
    }

    @Test
    void validationMatchesFiguresWorkedOutOnPaperAndSkipsGaps() {
        long hour = Times.HOUR;
        GaugeSeries gauge =
                new GaugeSeries(new long[] {0, hour, 2 * hour, 3 * hour, 30 * hour}, new double[] {0, 1, 2, 3, 0});
        // The gauge reads 0.5, 1.5 and 2.5; the differences are 10, 10.3 and 10.
        Validation validation = Validation.of(
                new TreeMap<>(Map.of(
                        hour / 2, 10.5, 3 * hour / 2, 11.8, 5 * hour / 2, 12.5, 10 * hour, 99.0, 31 * hour, 99.0)),
                gauge);
        assertThat(validation.count()).isEqualTo(3);
        assertThat(validation.bias()).isCloseTo(10.1, within(1e-9));
        assertThat(validation.ubRmse()).isCloseTo(Math.sqrt(0.02), within(1e-9));
        assertThat(validation.correlation()).isCloseTo(2 / Math.sqrt(2 * 2.06), within(1e-9));
    }
}
