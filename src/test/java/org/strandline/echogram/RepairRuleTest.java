package org.strandline.echogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strandline.fixture.Passes;
import org.strandline.simulate.ModelEcho;
import org.strandline.waveform.Waveform;

/** Expected values are worked out on paper, in the comments. r is 1/sqrt(2). */
class RepairRuleTest {
    private static final double R = Math.sqrt(0.5);
    private static final double[] FLAT = {10, 10, 10, 10, 10, 10, 10, 10};
    // Residuals of the middle row: 40 at gate 3, -2 and 2 beside it. Of the others: 1, 2, 3 and -3, -1, 4.
    private static final double[][] ECHOGRAM = {
        {10, 10, 11, 12, 13, 10, 10, 10}, {10, 10, 8, 50, 12, 10, 10, 10}, {10, 10, 7, 9, 14, 10, 10, 10}
    };

    private static Repaired middle(Detector detector, Filler filler, double[][] echogram) {
        return new RepairRule(Reference.WEIGHTED, detector, filler)
                .apply(echogram, FLAT, 1, 2)
                .get(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"MW", "DW"})
    void eachFillerReplacesTheSpikeFromItsEightNeighbours(Detector detector) {
        // MW: limit sqrt(1608/8 - 25) = 13.27. DW: sqrt(1648/24) = 8.29. Only 40 is beyond twice either.
        assertThat(middle(detector, Filler.IDW, ECHOGRAM).gates().stream()).containsExactly(3);
        // Adjacent 12 + 8 + 12 + 9 = 41; diagonal 11 + 13 + 7 + 14 = 45.
        assertThat(middle(detector, Filler.IDW, ECHOGRAM).power())
                .containsExactly(new double[] {10, 10, 8, (41 + 45 * R) / (4 + 4 * R), 12, 10, 10, 10}, within(1e-12));
        // MW gives the first row its own limit, sqrt(14/8 - 9/16), and so clips its 13 to 12.18.
        double upper = detector == Detector.MW ? 10 + Math.sqrt(19) / 2 : 13;
        // Sorted: 7r, 11r, 8, then 9 and that value times r in the middle, then 14r (clipped or not), 12, 12.
        assertThat(middle(detector, Filler.MEDIAN, ECHOGRAM).power()[3]).isCloseTo((9 + upper * R) / 2, within(1e-12));
        // Sorted: 7, 8, 9, 11, 12, 12, and the two that may be clipped.
        assertThat(middle(detector, Filler.MEDIAN_UNSCALED, ECHOGRAM).power()[3])
                .isEqualTo(11.5);
    }

    @Test
    void idw2ClipsAContaminatedNeighbourFirst() {
        double[][] two = {{10, 10, 10, 58, 10, 10, 10, 10}, {10, 10, 10, 58, 10, 10, 10, 10}, FLAT};
        // DW: limit sqrt(2 * 48^2 / 24) = sqrt(192). The gate above counts as 58, or clipped as 10 + 2 sqrt(192).
        assertThat(middle(Detector.DW, Filler.IDW, two).power()[3]).isCloseTo(10 + 48 / (4 + 4 * R), within(1e-12));
        assertThat(middle(Detector.DW, Filler.IDW2, two).power()[3])
                .isCloseTo(10 + 2 * Math.sqrt(192) / (4 + 4 * R), within(1e-12));
    }

    @Test
    void weightsAreRenormalisedInACorner() {
        double[][] corner = {{90, 12, 10, 10, 10, 10, 10, 10}, {14, 20, 10, 10, 10, 10, 10, 10}};
        assertThat(new RepairRule(Reference.WEIGHTED, Detector.MW, Filler.IDW)
                        .apply(corner, FLAT, 0, 1)
                        .get(0)
                        .power()[0])
                .isCloseTo((12 + 14 + 20 * R) / (2 + R), within(1e-12));
    }

    @Test
    void gateWiseLimitFindsWhatTheWholeEchogramHides() {
        // Gate 6 is 30 off in all five rows: its limit is 30. Gate 1 is 5 off in one: its limit is sqrt(5) = 2.24.
        double[] noisy = {10, 10, 10, 10, 10, 10, 40, 10};
        double[][] rows = {noisy, {10, 15, 10, 10, 10, 10, 40, 10}, noisy, noisy, noisy};
        assertThat(middle(Detector.GW, Filler.IDW, rows).gates().stream()).containsExactly(1);
        assertThat(middle(Detector.DW, Filler.IDW, rows).gates().stream()).containsExactly(6);
    }

    @Test
    void weightedReferenceFavoursWaveformsNearTheMean() {
        // The mean is (3, 0). Residuals (-2, 0), (-1, 0), (3, 0) have variances 1, 1/4 and 9/4.
        List<double[]> waveforms = List.of(new double[] {1, 0}, new double[] {2, 0}, new double[] {6, 0});
        assertThat(Reference.WEIGHTED.combine(waveforms)[0])
                .isCloseTo((1 + 2 * 4 + 6 * 4 / 9.0) / (1 + 4 + 4 / 9.0), within(1e-9));
        assertThat(Reference.OFFSHORE.combine(waveforms)[0]).isEqualTo(3);
    }

    private static Window window(IntFunction<Waveform> record, int count) {
        Block block = new Block(record.apply(0));
        IntStream.range(1, count).mapToObj(record).forEach(block::add);
        return new Window(List.of(block), block);
    }

    private static double[] step(int edge, double height) {
        return IntStream.range(0, 104)
                .mapToDouble(k -> k < edge ? height / 50 : height)
                .toArray();
    }

    @Test
    void referencesTakeTheirOwnDistancesFromTheCoast() {
        double[] km = {-1, 5, 20, 25, 30, 31};
        Window window =
                window(i -> ModelEcho.record(Passes.JASON, i, step(31, 100)).withCoastKm(km[i]), km.length);
        assertThat(Reference.COASTAL.members(window)).containsExactly(false, true, true, false, false, false);
        assertThat(Reference.OFFSHORE.members(window)).containsExactly(false, false, true, true, true, false);
        assertThat(new RepairRule(Reference.OFFSHORE, Detector.MW, Filler.IDW).repair(window))
                .allMatch(repaired ->
                        repaired.lackedReference() && repaired.gates().isEmpty());
    }

    @Test
    void gateWiseRepairAlignsTheSeaAndUndoesTheShift() {
        // Record 4 has its tracker 3 gates early, so its edge is at 34. Its spike at gate 60 is the only contamination.
        Window window = window(
                i -> {
                    double[] power = step(i == 4 ? 34 : 31, 100);
                    power[60] = i == 4 ? 900 : 100;
                    Waveform record = ModelEcho.record(Passes.JASON, i, power).withCoastKm(10);
                    return Passes.copy(
                            record,
                            record.origin(),
                            record.time(),
                            record.trackerRange() - (i == 4 ? 3 * Passes.JASON.gateLength() : 0));
                },
                9);
        Repaired repaired = new RepairRule(Reference.COASTAL, Detector.GW, Filler.IDW)
                .repair(window)
                .get(4);
        assertThat(repaired.gates().stream()).containsExactly(60);
        assertThat(repaired.power()).containsExactly(step(34, 100), within(1e-9));
    }
}
