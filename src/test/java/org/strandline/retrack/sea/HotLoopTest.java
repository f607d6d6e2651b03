package org.strandline.retrack.sea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.strandline.retrack.EdgeGuess;

/** The hand-tuned loops against their plain versions. */
class HotLoopTest {
    private final Random random = new Random(1);

    /** Every other sample has many ties. */
    private double[] sample(int count, int round) {
        return random.doubles(count)
                .map(value -> round % 2 == 0 ? value : Math.floor(4 * value))
                .toArray();
    }

    @Test
    void mediansAreThoseOfCommonsMath() {
        for (int round = 0; round < 3000; round++) {
            int count = 1 + random.nextInt(round % 3 == 0 ? 250 : 12);
            double[] values = Arrays.stream(sample(count + 2, round))
                    .map(value -> value - 0.5)
                    .toArray();
            double expected = new Median().evaluate(values, 0, count);
            assertThat(Medians.ofFew(values, count)).isCloseTo(expected, within(1e-12));
            assertThat(Medians.ofMany(values, count)).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void openingIsTheHighestFloorOfAnyFourGatesAround() {
        for (int round = 0; round < 500; round++) {
            double[] power = sample(1 + random.nextInt(40), round);
            double[] opened = new double[power.length];
            EdgeGuess.open(power, opened, power.length);
            assertThat(opened)
                    .containsExactly(IntStream.range(0, power.length)
                            .mapToDouble(gate -> IntStream.rangeClosed(
                                            Math.max(0, gate - 3), Math.min(gate, power.length - 4))
                                    .mapToDouble(from -> Arrays.stream(power, from, from + 4)
                                            .min()
                                            .orElseThrow())
                                    .max()
                                    .orElse(0))
                            .toArray());
        }
    }
}
