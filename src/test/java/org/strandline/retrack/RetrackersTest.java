package org.strandline.retrack;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipe;
import org.strandline.pipeline.Recipes;
import org.strandline.retrack.sea.SeaEchoTable;
import org.strandline.sealevel.Height;
import org.strandline.simulate.ModelEcho;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Quality;
import org.strandline.waveform.Waveform;

class RetrackersTest {
    private static final List<String> ECHO_READERS = Retrackers.names().stream()
            .filter(name -> !List.of("tracker", "agency").contains(name))
            .toList();
    private static final List<Waveform> SEA = Passes.openSea(40, 0);
    private static final List<Waveform> SAR = Passes.sar(40, 43.3);

    @Provide
    Arbitrary<String> retrackers() {
        return Arbitraries.of(ECHO_READERS);
    }

    private static double gate(String name, Waveform record, IntToDoubleFunction power) {
        return Retrackers.named(name)
                .retrack(Echo.alone(ModelEcho.record(
                        record.instrument(),
                        0,
                        IntStream.range(0, record.power().length)
                                .mapToDouble(power)
                                .toArray())))
                .gate();
    }

    @Property(seed = "3", tries = 300)
    void scalingThePowerLeavesTheGate(
            @ForAll("retrackers") String name,
            @ForAll @IntRange(max = 39) int index,
            @ForAll @IntRange(min = -18, max = 9) int decade) {
        Waveform record = (Retrackers.suits(name, EchoMode.LRM) ? SEA : SAR).get(index);
        double plain = gate(name, record, k -> record.power()[k]);
        assertThat(gate(name, record, k -> record.power()[k] * Math.pow(10, decade)))
                .isCloseTo(plain, within(2e-3));
    }

    /** The mean echo with the point response that the method assumes. */
    private static double[] ownModel(String name, Instrument instrument, double epoch, double swh) {
        IntStream gates = IntStream.range(0, instrument.gates());
        return switch (name) {
            case "samosa", "samosa-plus", "coral" -> {
                SamosaModel model = new SamosaModel(instrument, instrument.altitude());
                yield gates.mapToDouble(k -> model.at(k, epoch, swh, 0)).toArray();
            }
            case "coastal" ->
                gates.mapToDouble(k -> SeaEchoTable.of(instrument).at(k - epoch, instrument.seaVariance(swh)))
                        .toArray();
            default -> ModelEcho.brown(instrument, epoch, swh, 0, 0);
        };
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void shiftingTheEchoMovesTheGateAsMuch(
            @ForAll("retrackers") String name,
            @ForAll @IntRange(min = -6, max = 6) int shift,
            @ForAll @IntRange(min = 1, max = 6) int swh) {
        Instrument instrument =
                (Retrackers.suits(name, EchoMode.LRM) ? SEA : SAR).get(0).instrument();
        // The OCOG box spans the window, so its methods get an echo that ends inside it.
        int length = List.of("ocog", "threshold", "ice1").contains(name) ? 50 : instrument.gates();
        DoubleUnaryOperator gate = epoch -> {
            double[] power = ownModel(name, instrument, epoch, swh);
            IntStream.range((int) epoch + length, power.length).forEach(k -> power[k] = 0);
            return ModelEcho.retrack(name, instrument, power).gate();
        };
        assertThat(gate.applyAsDouble(33.3 + shift) - gate.applyAsDouble(33.3)).isCloseTo(shift, within(0.05));
    }

    @Property(seed = "5", tries = 400)
    void noWaveformMakesAnyRecipeThrow(
            @ForAll("retrackers") String name, @ForAll @IntRange(max = 13) int repair, @ForAll long seed) {
        Random random = new Random(seed);
        List<Instrument> instruments = Missions.all().stream()
                .flatMap(mission -> mission.instruments().stream())
                .toList();
        Instrument instrument = instruments.get(random.nextInt(instruments.size()));
        List<Waveform> records = IntStream.range(0, 9)
                .mapToObj(i -> {
                    int kind = random.nextInt(8);
                    int edge = random.nextInt(instrument.gates());
                    Waveform record = ModelEcho.record(
                            instrument,
                            i,
                            IntStream.range(0, instrument.gates())
                                    .mapToDouble(k -> switch (kind) {
                                        case 0 -> k == edge ? 1e30 : 0;
                                        case 1 -> random.nextGaussian();
                                        case 2 -> k == edge ? NaN : 1;
                                        case 3 -> Math.exp(10 * random.nextGaussian());
                                        case 4 -> k < edge ? 1 : 0;
                                        default -> (k < edge ? 0.02 : 1) * (1 + 0.1 * random.nextGaussian());
                                    })
                                    .toArray());
                    return Passes.copy(
                            record,
                            record.origin(),
                            record.time(),
                            random.nextInt(4) == 0 ? 1e12 * random.nextGaussian() : record.trackerRange());
                })
                .toList();
        List<Height> heights = Passes.process(
                        new Pipeline(
                                Recipes.load("coastal").withRetracker(name).withRepair(Recipe.REPAIRS.get(repair)),
                                List.of()),
                        records)
                .heights;
        assertThat(heights)
                .hasSameSizeAs(records)
                .allMatch(height -> !height.good() || Double.isFinite(height.range()));
    }

    @Test
    void empiricalRetrackersMatchABoxWorkedOutOnPaper() {
        // 100 from gate 40 to 59: amplitude 100, width 20, centre 49.5.
        IntToDoubleFunction box = k -> k >= 40 && k < 60 ? 100 : 0;
        assertThat(gate("ocog", SEA.get(0), box)).isCloseTo(39.5, within(1e-9));
        assertThat(gate("threshold", SEA.get(0), box)).isCloseTo(39.5, within(1e-9));
        assertThat(gate("ice1", SEA.get(0), box)).isCloseTo(39.3, within(1e-9));
        assertThat(gate("tracker", SEA.get(0), box)).isEqualTo(31);
        // Rises from 30 to 34 and from 60 to 64.
        IntToDoubleFunction two = k -> 10 * Stats.clamp(k - 30, 0, 4) + 20 * Stats.clamp(k - 60, 0, 4);
        assertThat(gate("subwaveform-first", SEA.get(0), two)).isCloseTo(32, within(1e-9));
        assertThat(gate("subwaveform-mean", SEA.get(0), two)).isCloseTo(47, within(1e-9));
        assertThat(gate("tfmra", SEA.get(0), k -> two.applyAsDouble(k) - 0.01 * Math.max(0, k - 34)))
                .isCloseTo(32, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"logistic-analytic", "logistic-numeric", "spline", "beta5"})
    void symmetricEdgeGivesItsMidpoint(String name) {
        assertThat(gate(name, SEA.get(0), k -> 2 + 100 / (1 + Math.exp(-1.5 * (k - 40.3)))))
                .isCloseTo(40.3, within(0.11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mle3", "mle4", "brown-slope", "ales"})
    void brownFitsRecoverEpochAndWaves(String name) {
        Retrack found = ModelEcho.retrack(name, Passes.JASON, ModelEcho.brown(Passes.JASON, 33.4, 3, 0, 0));
        assertThat(found.gate()).isCloseTo(33.4, within(0.03));
        assertThat(found.swh()).isCloseTo(3, within(0.03));
    }

    @Test
    void mle4FollowsMispointingAndSkewnessThatMle3Cannot() {
        Echo echo = Echo.alone(ModelEcho.record(Passes.JASON, 0, ModelEcho.brown(Passes.JASON, 33.4, 4, 0.45, 0.2)));
        assertThat(Retrackers.named("mle4", new Retrackers.Options(0.5, true))
                        .retrack(echo)
                        .gate())
                .isCloseTo(33.4, within(0.01));
        assertThat(Retrackers.named("mle3").retrack(echo).gate()).isNotCloseTo(33.4, within(0.1));
    }

    @Test
    void unsuitedMethodAndBrokenWaveformAreFlagged() {
        assertThat(Passes.retrack("mle4", SAR))
                .allMatch(
                        height -> height.flags().contains(Flag.UNSUITED_RETRACKER) && height.quality() == Quality.BAD);
        assertThat(Passes.retrack("samosa", SEA))
                .allMatch(height -> height.flags().contains(Flag.UNSUITED_RETRACKER));
        assertThat(Passes.retrack("coastal", SAR))
                .allMatch(height -> height.good() && "coastal".equals(height.retracker()));
        assertThat(Passes.retrack("coastal", List.of(SEA.get(0).withPower(new float[104])))
                        .get(0)
                        .flags())
                .contains(Flag.INVALID_WAVEFORM);
    }

    @Test
    void classifierTellsTheThreeKinds() {
        assertThat(Passes.sar(100, 43.3).stream()
                        .filter(record -> EchoClass.of(record) == EchoClass.QUASI_BROWN)
                        .count())
                .isGreaterThanOrEqualTo(90);
        double[] twoSurfaces = SEA.get(0).samples();
        IntStream.range(70, 80).forEach(k -> twoSurfaces[k] *= 2.5);
        assertThat(SEA.stream()
                        .filter(record -> EchoClass.of(record) == EchoClass.QUASI_BROWN)
                        .count())
                .isGreaterThanOrEqualTo(38);
        assertThat(EchoClass.of(twoSurfaces, Passes.JASON)).isEqualTo(EchoClass.COMPLEX);
        assertThat(EchoClass.of(
                        IntStream.range(0, 104)
                                .mapToDouble(k -> 1 + 500 * Math.exp(-Stats.square(k - 40.0) / 2))
                                .toArray(),
                        Passes.JASON))
                .isEqualTo(EchoClass.QUASI_SPECULAR);
    }
}
