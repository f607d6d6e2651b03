package org.strandline.station;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.retrack.Threshold;

/** A level from the overpass's waveforms, once they are shifted so that a gate means the same height in each. */
final class WaveformLevel {
    private WaveformLevel() {}

    static Estimate estimate(List<Sample> samples, double gateLength, double threshold, boolean mostTypical) {
        int gates =
                samples.stream().mapToInt(sample -> sample.power().length).max().orElse(0);
        List<Sample> kept = samples.stream()
                .filter(sample -> gates > 0 && sample.power().length == gates)
                .toList();
        if (kept.isEmpty()) {
            return Estimate.NONE;
        }
        ToDoubleFunction<Sample> levelAtGateZero = sample -> sample.waterLevel() + sample.gate() * gateLength;
        double top = Stats.median(kept.stream().mapToDouble(levelAtGateZero).toArray());
        List<double[]> aligned = kept.stream()
                .map(sample -> {
                    double[] power = IntStream.range(0, gates)
                            .mapToDouble(k -> sample.power()[k])
                            .toArray();
                    double shift = (levelAtGateZero.applyAsDouble(sample) - top) / gateLength;
                    double peak = Stats.max(power);
                    return IntStream.range(0, gates)
                            .mapToDouble(k -> Stats.at(power, k + shift) / peak)
                            .toArray();
                })
                .toList();
        double[] mean = Stats.columnMean(aligned);
        double[] chosen = mostTypical
                ? Collections.max(
                        aligned, Comparator.comparingDouble(power -> Stats.orElse(Stats.correlation(power, mean), -1)))
                : mean;
        return Estimate.of(top - Threshold.gate(chosen, 0, threshold) * gateLength, kept);
    }
}
