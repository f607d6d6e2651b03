package org.strandline.retrack.sea;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.strandline.echogram.Repaired;
import org.strandline.echogram.Repairer;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.text.Internal;

/**
 * The repair of the {@code coastal} recipe. The reference is laid on each waveform's own edge, so a repair cannot pull
 * the height towards its neighbours'. Gates that differ from it by more than speckle explains take its value.
 */
@Internal
public final class SeaRepair implements Repairer {
    private static final double LONE_LIMIT = 4.2;
    private static final int RUN = 5;
    private static final double RUN_LIMIT = 3.8 * Math.sqrt(RUN);

    @Override
    public List<Repaired> repair(Window window) {
        Instrument instrument = window.instrument();
        if (instrument.mode() == EchoMode.SAR) {
            return Repairer.untouched(window, false);
        }
        Survey survey = Survey.of(window);
        if (!survey.reference().measured()) {
            return Repairer.untouched(window, true);
        }
        List<Repaired> results = new ArrayList<>();
        double[] scores = new double[instrument.gates()];
        for (int row = window.from(); row < window.to(); row++) {
            Edge edge = survey.firstEdge(row);
            results.add(
                    edge.found()
                            ? repair(survey, row, instrument, scores)
                            : Repaired.untouched(survey.power(row), false));
        }
        return results;
    }

    private static Repaired repair(Survey survey, int row, Instrument instrument, double[] scores) {
        double[] power = survey.power(row);
        double scale = survey.comparison(row).scale();
        double[] reference = survey.reference().layOut(survey.firstEdge(row).gate(), scale, new double[power.length]);
        double speckle = 1.05 / Math.sqrt(instrument.looks());
        double floor = instrument.noiseFloor() * scale;
        int from = Math.max(1, instrument.leadingMargin());
        int to = Math.min(power.length - 1, instrument.usableEnd());
        BitSet gates = new BitSet(power.length);
        double run = 0;
        for (int k = from; k < to; k++) {
            // On the edge, a different wave height is no contamination.
            double allowance = speckle * reference[k] + floor + 0.08 * Math.abs(reference[k + 1] - reference[k - 1]);
            double score = (power[k] - reference[k]) / allowance;
            if (Math.abs(score) > LONE_LIMIT) {
                gates.set(k);
            }
            scores[k] = Stats.clamp(score, -LONE_LIMIT, LONE_LIMIT);
            run += scores[k] - (k - RUN >= from ? scores[k - RUN] : 0);
            if (Math.abs(run) > RUN_LIMIT) {
                gates.set(Math.max(from, k - RUN + 2), k);
            }
        }
        double[] repaired = gates.isEmpty() ? power : power.clone();
        for (int k = gates.nextSetBit(0); k >= 0; k = gates.nextSetBit(k + 1)) {
            repaired[k] = reference[k];
        }
        return new Repaired(repaired, gates, reference, false);
    }
}
