package org.strandline.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strandline.fixture.Figures;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;

class SeaSurfaceTest {
    @ParameterizedTest
    // The study's wave heights and choppy mean levels.
    @CsvSource({"5, 0.57, -1.0", "10, 2.21, -4.8"})
    void surfaceHasItsSpectrumsWaveHeightAndTheStudysMeanLevel(double wind, double swh, double meanCm) {
        Spectrum spectrum = new Spectrum(wind);
        SeaSurface surface = new SeaSurface(spectrum, 512, 1);
        assertThat(spectrum.swh()).isCloseTo(swh, withinPercentage(3));
        assertThat(Figures.report(
                        "surface wave height over the spectrum's, %",
                        400 * Stats.deviation(surface.heights()) / spectrum.swh()))
                .isCloseTo(100, within(3.0));
        assertThat(surface.facets(false).meanLevel()).isCloseTo(0, within(1e-9));
        assertThat(Figures.report(
                        "choppy mean level at " + wind + " m/s, cm",
                        100 * surface.facets(true).meanLevel()))
                .isCloseTo(meanCm, withinPercentage(25));
    }

    @Test
    void correlationFunctionSlopesAndVelocitiesAreTheSpectrums() {
        Spectrum spectrum = new Spectrum(10);
        SeaSurface surface = new SeaSurface(spectrum, 256, 2);
        double[] heights = surface.heights();
        double variance = Stats.square(spectrum.swh() / 4);
        ToDoubleFunction<DoubleUnaryOperator> integral = weight -> IntStream.range(1, 20_000)
                .mapToDouble(i -> i * 2e-4)
                .map(k -> spectrum.density(k) * weight.applyAsDouble(k) * 2e-4)
                .sum();
        for (int lag : new int[] {2, 6, 12, 24}) {
            double expected = integral.applyAsDouble(k -> IntStream.range(-20, 20)
                    .mapToDouble(i -> (i + 0.5) * Math.PI / 40)
                    .map(angle -> Spectrum.spreading(angle)
                            * Math.cos(k * lag * surface.spacing() * Math.cos(angle))
                            * Math.PI
                            / 40)
                    .sum());
            assertThat(IntStream.range(0, heights.length)
                            .mapToDouble(i -> heights[i] * heights[i / 256 * 256 + (i + lag) % 256])
                            .average()
                            .orElseThrow())
                    .isCloseTo(expected, within(0.02 * variance));
        }
        double[] differences = IntStream.range(0, heights.length)
                .mapToDouble(i -> heights[i / 256 * 256 + (i + 1) % 256] - heights[i / 256 * 256 + (i + 255) % 256])
                .toArray();
        assertThat(Stats.correlation(differences, surface.facets(false).slopeX()))
                .isGreaterThan(0.85);
        assertThat(Stats.rms(surface.velocities().get(2)))
                .isCloseTo(Math.sqrt(integral.applyAsDouble(k -> 9.81 * k)), withinPercentage(5));
        // Water moves with the waves under their crests.
        assertThat(Stats.correlation(heights, surface.velocities().get(0))).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 5})
    void meanFacetEchoHasTheBrownFormAndGivesBackItsWaves(double swh) {
        double[] echo = FacetEcho.mean(Spectrum.ofWaveHeight(swh), false, Passes.JASON, 100, 3);
        double[] brown = ModelEcho.brown(Passes.JASON, 31, swh, 0, 0);
        double peak = Stats.max(brown);
        assertThat(Figures.report(
                        "facet echo against Brown, % of the peak",
                        100
                                * IntStream.range(0, 104)
                                        .mapToDouble(k -> Math.abs(echo[k] - brown[k] / peak))
                                        .max()
                                        .orElseThrow()))
                .isLessThan(3);
        assertThat(Figures.report(
                        "brown-slope wave height of " + swh + " m",
                        ModelEcho.retrack("brown-slope", Passes.JASON, echo).swh()))
                .isCloseTo(swh, withinPercentage(5));
    }

    @Test
    void facetBackscatterApproachesKirchhoff() {
        SeaSurface.Facets facets = new SeaSurface(new Spectrum(10), 512, 4).facets(false);
        DoubleStream.of(0, 4, 8)
                .map(Math::toRadians)
                .forEach(angle -> assertThat(FacetEcho.backscatter(facets, angle))
                        .isCloseTo(FacetEcho.kirchhoff(facets, angle), withinPercentage(8)));
    }
}
