package org.strandline.retrack.brown;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import org.strandline.echogram.Block;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.EdgeGuess;
import org.strandline.waveform.Waveform;

/**
 * Starting values from the modes of histograms along the pass (Arabsahebi, Voosoghi and Tourian 2020), here over the
 * rolling echogram.
 *
 * @param width of the edge, in gates
 * @param amplitude on the pass's common power scale
 * @param offNadirSquared in square radians
 */
record PassModes(double width, double amplitude, double offNadirSquared) {
    static PassModes of(Window window) {
        return window.memo().get(PassModes.class, () -> {
            List<PassModes> rough = window.blocks().stream()
                    .flatMap(block -> Arrays.stream(of(block)))
                    .toList();
            double[] levels =
                    rough.stream().mapToDouble(one -> Math.log(one.amplitude())).toArray();
            double angle = Stats.mode(
                    rough.stream().mapToDouble(PassModes::offNadirSquared).toArray(),
                    Stats.square(Math.toRadians(0.2)));
            return new PassModes(
                    Stats.mode(rough.stream().mapToDouble(PassModes::width).toArray(), 0.4),
                    Math.exp(Stats.mode(levels, 0.15)),
                    Stats.clamp(Stats.orElse(angle, 0), 0, Stats.square(Math.toRadians(0.6))));
        });
    }

    private static PassModes[] of(Block block) {
        return block.memo()
                .get(
                        PassModes[].class,
                        () -> block.records().stream()
                                .filter(Waveform::usable)
                                .map(PassModes::rough)
                                .toArray(PassModes[]::new));
    }

    private static PassModes rough(Waveform record) {
        Instrument instrument = record.instrument();
        double[] power = record.samples();
        EdgeGuess edge = EdgeGuess.of(power, instrument);
        int first = (int) (edge.gate() + 3 * edge.width() + 1);
        int half = (instrument.usableEnd() - first) / 2;
        double decay = half < 5
                ? NaN
                : Math.log((Stats.mean(power, first, first + half) - edge.noise())
                                / (Stats.mean(power, first + half, first + 2 * half) - edge.noise()))
                        / half;
        return new PassModes(
                edge.width(),
                edge.amplitude() * record.gain(),
                (1 - decay / instrument.decay(record.modelAltitude())) * instrument.gamma() / 4);
    }
}
