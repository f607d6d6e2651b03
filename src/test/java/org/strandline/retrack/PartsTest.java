package org.strandline.retrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strandline.fixture.Figures;
import org.strandline.fixture.Scores;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.retrack.sea.Coastal;

/** What each part of the default chain is worth, for both kinds of echo. */
class PartsTest {
    private static void use(Coastal variant) {
        Retrackers.add("coastal", EnumSet.allOf(EchoMode.class), options -> variant);
    }

    @AfterEach
    void restore() {
        use(Coastal.WHOLE);
    }

    /** The RMSE within 3 km, from 3 to 10, and from 10 to 20. */
    private static double[] measure(String folder, String name, Coastal variant, String repair) {
        use(variant);
        List<Scores.Paired> pairs = Scores.coasts(folder, "--repair", repair);
        return Stream.of(Scores.band(pairs, 0, 3), Scores.band(pairs, 3, 10), Scores.band(pairs, 10, 20))
                .mapToDouble(band -> {
                    double[] errors = Scores.goodErrors(band, "ssh", "ssh");
                    Figures.report(folder + ", " + name + ", kept", 100.0 * errors.length / band.size());
                    return Figures.report(folder + ", " + name + ", RMSE", Stats.rms(errors));
                })
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated", "simulated-sar"})
    void referenceAndBorrowedWavesEarnTheirPlaceAndTheMaskChangesLittle(String folder) {
        double[] whole = measure(folder, "whole", Coastal.WHOLE, "adaptive");
        assertThat(measure(folder, "no repair", Coastal.WHOLE, "none")).containsExactly(whole, within(0.6));
        assertThat(measure(folder, "no reference", new Coastal(false, true), "none")[0])
                .isGreaterThan(1.3 * whole[0]);
        assertThat(measure(folder, "no borrowed waves", new Coastal(true, false), "adaptive")[2])
                .isGreaterThan(1.3 * whole[2]);
    }
}
