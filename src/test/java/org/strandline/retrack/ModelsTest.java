package org.strandline.retrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.retrack.sea.SeaEchoTable;
import org.strandline.simulate.ModelEcho;

class ModelsTest {
    @Test
    void brownModelMatchesTheTestVector() {
        // From a numerical convolution: 1.29 degrees, 1,336 km, 2 m waves, epoch at gate 31.
        BrownModel model = new BrownModel(Passes.JASON, 1_336_000, BrownModel.width(Passes.JASON, 2), 0, 0);
        assertThat(IntStream.of(28, 29, 30, 31, 32, 33, 34, 35, 60, 103)
                        .mapToDouble(k -> model.at(k - 31))
                        .toArray())
                .containsExactly(
                        new double[] {
                            0.00564, 0.04549, 0.19839, 0.49702, 0.79364, 0.94165, 0.97551, 0.97461, 0.83199, 0.63337
                        },
                        within(1e-5));
    }

    @Test
    void samosaBasisFunctionsMatchTheirTestValues() {
        double[] x = {-2, -1, 0, 1, 2, 5};
        assertThat(Arrays.stream(x).map(SamosaModel::f0).toArray())
                .containsExactly(new double[] {0.07923, 0.45075, 1.07790, 1.26333, 0.99767, 0.56981}, within(1e-5));
        assertThat(Arrays.stream(x).map(SamosaModel::f1).toArray())
                .containsExactly(new double[] {-0.17410, -0.58128, -0.51522, 0.13459, 0.29504, 0.06117}, within(1e-5));
        assertThat(SamosaModel.f0(12)).isCloseTo(SamosaModel.f0(11.9999), within(1e-4));
        assertThat(SamosaModel.f1(12)).isCloseTo(SamosaModel.f1(11.9999), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 8})
    void seaTableMatchesADirectConvolution(double swh) {
        double variance = Passes.JASON.seaVariance(swh);
        double decay = Passes.JASON.decay(Passes.JASON.altitude());
        BrownModel wavesOnly = new BrownModel(Passes.JASON, Passes.JASON.altitude(), Math.sqrt(variance), 0, 0);
        assertThat(decay).isCloseTo(0.0063, within(1e-4));
        for (double delay : new double[] {-20, -3.3, -1, 0.2, 1.7, 50}) {
            double direct = IntStream.range(-40_000, 40_000)
                    .mapToDouble(i -> (i + 0.5) / 50)
                    .map(s -> Stats.square(Math.sin(Math.PI * s) / (Math.PI * s)) * wavesOnly.at(delay - s) / 50)
                    .sum();
            assertThat(SeaEchoTable.of(Passes.JASON).at(delay, variance)).isCloseTo(direct, within(5e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sentinel-3a/sar", "cryosat-2/sar"})
    void samosaTableRecoversThePlainModel(String id) {
        Instrument instrument = Missions.instrument(id);
        SamosaModel model = new SamosaModel(instrument, instrument.altitude());
        Retrack found = ModelEcho.retrack(
                "samosa",
                instrument,
                IntStream.range(0, instrument.gates())
                        .mapToDouble(k -> model.at(k, 50.37, 3, 0))
                        .toArray());
        assertThat(found.gate()).isCloseTo(50.37, within(0.02));
        assertThat(found.swh()).isCloseTo(3, within(0.05));
        Retrack calm = ModelEcho.retrack(
                "samosa",
                instrument,
                IntStream.range(0, instrument.gates())
                        .mapToDouble(k -> model.at(k, 50.37, 0, 2e6))
                        .toArray());
        assertThat(calm.gate()).isCloseTo(50.37, within(0.1));
    }
}
