package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.strandline.echogram.Block;
import org.strandline.echogram.Reference;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.retrack.sea.Coastal;
import org.strandline.text.Internal;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Quality;
import org.strandline.waveform.Waveform;

/**
 * The one judge of every method that does not judge itself. It never moves a gate. The default chain's robust fit is its
 * witness: a height is good only where that finds the sea, and where the method differs from it as it does on clean echoes.
 * So each method keeps its own bias, and loses the heights that land, ships and bright water have misled.
 */
@Internal
public final class Judge {
    /** Metres by which a method may stray from its usual offset: half of what would make a height plainly wrong. */
    private static final double TOLERANCE_M = 0.5;
    /** A noisy method gets this many of its own deviations, up to the widest tolerance. */
    private static final double DEVIATIONS = 3;

    private static final double WIDEST_TOLERANCE_M = 0.8;
    /** With no clean echo to learn the offset from: a threshold's bias, in metres and for each metre of wave height. */
    private static final double BLIND_TOLERANCE_M = 0.6;

    private static final double BLIND_SHARE_OF_WAVES = 0.25;
    /** Every so many clean echoes are retracked to learn the offset. */
    private static final int SAMPLED_EVERY = 3;

    /** A method's offsets from the witness on clean echoes, in metres. */
    private record Offsets(Map<String, double[]> byMethod) {}

    private Judge() {}

    /** The result with the flags that it deserves. The method and its settings are what made it. */
    public static Retrack of(
            Echo echo, String retracker, Retrackers.Options options, Retracker method, Retrack result) {
        if (Retrackers.judgesItself(retracker) || !echo.record().hasEcho() || Double.isNaN(result.gate())) {
            return result;
        }
        String name = retracker + options;
        Retrack witness = Coastal.WHOLE.retrack(echo);
        if (Quality.of(witness.flags()) != Quality.GOOD) {
            return result.flagIf(
                    true, witness.flags().contains(Flag.NOT_OCEAN_ECHO) ? Flag.NOT_OCEAN_ECHO : Flag.DISPUTED);
        }
        double offset = (result.gate() - witness.gate()) * echo.instrument().gateLength();
        double[] usual = echo.window()
                .memo()
                .get(Offsets.class, () -> new Offsets(new HashMap<>()))
                .byMethod()
                .computeIfAbsent(name, same -> usual(echo.window(), name, method));
        return result.flagIf(
                Double.isNaN(usual[0])
                        ? Math.abs(offset)
                                > BLIND_TOLERANCE_M + BLIND_SHARE_OF_WAVES * Math.max(0, Stats.orElse(witness.swh(), 0))
                        : Math.abs(offset - usual[0])
                                > Stats.clamp(DEVIATIONS * usual[1], TOLERANCE_M, WIDEST_TOLERANCE_M),
                Flag.DISPUTED);
    }

    /** The median and the deviation of the offsets in a window; NaN if too few echoes are clean. */
    private static double[] usual(Window window, String name, Retracker method) {
        double[] offsets = window.blocks().stream()
                .flatMapToDouble(block -> Arrays.stream(block.memo()
                        .get(Offsets.class, () -> new Offsets(new HashMap<>()))
                        .byMethod()
                        .computeIfAbsent(name, same -> offsets(block, method))))
                .toArray();
        return offsets.length < Reference.FEWEST
                ? new double[] {NaN, NaN}
                : new double[] {Stats.median(offsets), Stats.robustDeviation(offsets)};
    }

    private static double[] offsets(Block block, Retracker method) {
        double[] gates = Coastal.cleanGates(block);
        return Stats.finite(IntStream.range(0, gates.length)
                .filter(i -> i % SAMPLED_EVERY == 0 && !Double.isNaN(gates[i]))
                .mapToDouble(i -> {
                    Waveform record = block.records().get(i);
                    return (method.retrack(Echo.alone(record)).gate() - gates[i])
                            * record.instrument().gateLength();
                })
                .toArray());
    }
}
