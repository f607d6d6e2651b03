package org.strandline.retrack.sea;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.strandline.echogram.Block;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.TrackCheck;
import org.strandline.retrack.empirical.MainPeak;
import org.strandline.retrack.sar.Samosa;
import org.strandline.text.Internal;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;

/**
 * The default retracker. It takes the wave height and the amount of clutter from the rolling echogram and fits epoch,
 * amplitude and noise to the record's own measured gates. Neighbours' heights only serve as a second start and as a
 * check, so nothing is smoothed. SAR echoes go to {@code samosa}, and peaky ones to {@code main-peak}.
 */
@Internal
public final class Coastal implements Retracker {
    private static final double WORST_MISFIT = 3.5;
    private static final double WORST_UNCERTAINTY_M = 0.13;
    private static final double OUTLIER_DEVIATIONS = 3.5;
    private static final double WORST_NOISE = 0.5;

    private final Retracker samosa = new Samosa();
    private final Retracker peak = new MainPeak(0.5);

    @Override
    public Retrack retrack(Echo echo) {
        Instrument instrument = echo.instrument();
        if (instrument.mode() == EchoMode.SAR) {
            return sar(echo);
        }
        Survey survey = Survey.of(echo.window());
        int row = echo.row();
        Edge first = survey.firstEdge(row);
        if (!first.found() || first.misfit() > 2 && EchoClass.of(echo.record()) == EchoClass.QUASI_SPECULAR) {
            return fallback(echo);
        }
        double variance = survey.variance(row);
        Clutter clutter = survey.clutter(row);
        double surface = echo.record().surfaceGate();
        double before = surface - survey.sideLevel(row, -1);
        double after = surface - survey.sideLevel(row, 1);
        Edge edge = first;
        if (!Double.isNaN(variance)) {
            EdgeFit fitter = EdgeFit.of(survey.power(row), instrument);
            BitSet excluded = excluded(echo.repaired().gates(), first, clutter);
            double slope = clutter.any() ? 0 : survey.slope(row);
            edge = fitter.fit(first.moved(first.gate(), variance, slope), false, clutter, excluded);
            if (!(edge.misfit() < 2) || strays(edge, before, after, survey)) {
                double expected = Math.abs(after - first.gate()) < Math.abs(before - first.gate())
                        ? after
                        : Stats.orElse(before, after);
                Edge second = fitter.fit(first.moved(expected, variance, slope), false, clutter, excluded);
                edge = second.misfit() < edge.misfit() || !edge.found() ? second : edge;
            }
        }
        if (!edge.found()) {
            return fallback(echo);
        }
        Edge fitted = edge;

        double swh = instrument.swh(Double.isNaN(variance) ? first.variance() : variance);
        Retrack result = Retrack.fitted(
                echo, edge.gate(), swh, edge.amplitude(), deviation(edge, clutter), () -> fitted.model(instrument));
        return result.flagIf(clutter.any(), Flag.CONTAMINATED)
                .flagIf(edge.misfit() > WORST_MISFIT, Flag.POOR_FIT)
                .flagIf(
                        edge.gateDeviation() * instrument.gateLength()
                                > WORST_UNCERTAINTY_M * Math.max(1, Math.sqrt(edge.width() / 2)),
                        Flag.UNCERTAIN)
                .flagIf(edge.noise() > WORST_NOISE * edge.amplitude(), Flag.NOT_OCEAN_ECHO)
                .flagIf(strays(edge, before, after, survey), Flag.OUTLIER);
    }

    /**
     * The fit's own deviation, widened for the error of the borrowed wave height and for clutter finer than the fit
     * models. The factors were set on simulated coasts so that two errors in three lie within it.
     */
    private static double deviation(Edge edge, Clutter clutter) {
        return Math.sqrt(Stats.square(1.08 * edge.gateDeviation())
                + Stats.square(0.5 * Math.min(0.4, clutter.water()))
                + Stats.square(3 * Math.min(0.08, clutter.land())));
    }

    /** A block's SAR echoes, each fitted as it was measured. */
    private record SarFits(List<Retrack> fits) {}

    private Retrack sar(Echo echo) {
        Window window = echo.window();
        List<Retrack> fits = window.memo()
                .get(
                        SarFits.class,
                        () -> new SarFits(window.blocks().stream()
                                .flatMap(block -> sarFits(block).fits().stream())
                                .toList()))
                .fits();
        Retrack own = fits.get(echo.row());
        return own.by("samosa")
                .flagIf(
                        TrackCheck.objection(window, echo.row(), TrackCheck.height(echo.record(), echo.record().range(own.gate())), IntStream.range(0, fits.size()).mapToDouble(row -> TrackCheck.height(window.rows().get(row), window.rows().get(row).range(fits.get(row).gate()))).toArray(), own.swh()).isPresent(),
                        Flag.OUTLIER);
    }

    private SarFits sarFits(Block block) {
        return block.memo()
                .get(
                        SarFits.class,
                        () -> new SarFits(block.records().stream()
                                .map(record -> record.usable()
                                        ? samosa.retrack(Echo.alone(record))
                                        : Retrack.failed(Flag.INVALID_WAVEFORM))
                                .toList()));
    }

    private Retrack fallback(Echo echo) {
        return peak.retrack(Echo.alone(echo.record())).by("main-peak").flagIf(true, Flag.NOT_OCEAN_ECHO);
    }

    /** At a real step in sea level a record still agrees with one side. */
    private static boolean strays(Edge edge, double before, double after, Survey survey) {
        double deviations =
                Math.min(Math.abs(edge.gate() - before), Math.abs(edge.gate() - after)) / OUTLIER_DEVIATIONS;
        return deviations > Math.hypot(edge.gateDeviation(), 0.05 * edge.width()) && deviations > survey.scatter();
    }

    /** Repaired gates are no measurements. Around the edge they stay in, as measured: there clutter is modelled. */
    private static BitSet excluded(BitSet repaired, Edge edge, Clutter clutter) {
        if (repaired.isEmpty()) {
            return repaired;
        }
        BitSet excluded = (BitSet) repaired.clone();
        excluded.clear(
                clutter.land() > 0 ? 0 : Math.max(0, (int) (edge.gate() - 3 * edge.width())),
                clutter.water() > 0 ? excluded.size() : (int) (edge.gate() + 3 * edge.width()) + 1);
        return excluded;
    }
}
