package org.strandline.retrack.empirical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Threshold;

/** A meaningful rise of an echo, from its first gate to its last (Hwang et al. 2006, Guo et al. 2009; recalled). */
record Rise(int first, int last) {
    private static final double SHARE = 0.1;

    static List<Rise> in(Echo echo) {
        double[] power = Arrays.copyOf(echo.power(), echo.instrument().usableEnd());
        Arrays.fill(power, 0, Threshold.firstGate(echo), power[Threshold.firstGate(echo)]);
        double[] single = IntStream.range(0, power.length - 1)
                .mapToDouble(k -> power[k + 1] - power[k])
                .toArray();
        double[] twofold = IntStream.range(0, power.length - 2)
                .mapToDouble(k -> (power[k + 2] - power[k]) / 2)
                .toArray();
        double singleLimit = SHARE * Stats.deviation(single);
        double twofoldLimit = SHARE * Stats.deviation(twofold);
        List<Rise> rises = new ArrayList<>();
        int start = Threshold.firstGate(echo);
        while (start < twofold.length) {
            int end = start;
            int steep = 0;
            for (; end < twofold.length && twofold[end] > twofoldLimit; end++) {
                steep += single[end] > singleLimit ? 1 : 0;
            }
            if (end - start >= 3 && steep >= 2) {
                rises.add(new Rise(start, Stats.argMax(power, start, end + 2)));
            }
            start = end + 1;
        }
        return rises;
    }

    double crossing(double[] power, double share) {
        return Threshold.crossing(power, first, last + 1, power[first] + share * (power[last] - power[first]));
    }
}
