package org.strandline.retrack.sea;

import static java.lang.Double.NaN;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.strandline.echogram.Block;
import org.strandline.echogram.Reference;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.empirical.MainPeak;
import org.strandline.retrack.sar.Samosa;
import org.strandline.text.Internal;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;

/**
 * The default retracker. It takes the wave height and the amount of clutter from the rolling echogram and fits epoch, amplitude
 * and noise to the record's own measured gates. Neighbours' heights only serve as a second start and as a check, so nothing is
 * smoothed. Peaky echoes go to {@code main-peak}, and a SAR echo without neighbours to {@code samosa}.
 */
@Internal
public record Coastal(boolean usesReference, boolean borrowsWaves) implements Retracker {
    public static final Coastal WHOLE = new Coastal(true, true);

    /** Above this misfit, 1 being that of speckle, another start or another method may do better. */
    private static final double DOUBTFUL_MISFIT = 2;
    /** Edge widths to either side within which repaired gates stay in the fit. */
    private static final double EDGE_WIDTHS = 3;

    private static final Retracker SAMOSA = new Samosa();
    private static final Retracker PEAK = new MainPeak(0.5);

    @Override
    public Retrack retrack(Echo echo) {
        Gates gates = Gates.of(echo.instrument());
        Survey survey = Survey.of(echo.window());
        int row = echo.row();
        Edge first = survey.firstEdge(row);
        if (gates.sar() && echo.window().rows().size() < Reference.FEWEST) {
            return SAMOSA.retrack(Echo.alone(echo.record())).by("samosa");
        }
        if (!first.found()
                || first.misfit() > DOUBTFUL_MISFIT && EchoClass.of(echo.record()) == EchoClass.QUASI_SPECULAR) {
            return fallback(echo);
        }
        double variance = borrowsWaves ? survey.variance(row) : NaN;
        Clutter clutter = usesReference ? survey.clutter(row) : Clutter.NONE;
        EdgeJudge judge = new EdgeJudge(echo, survey, gates, clutter);
        Edge edge = Double.isNaN(variance)
                ? first
                : refit(
                        echo,
                        survey,
                        judge,
                        first.moved(first.gate(), variance, clutter.any() ? 0 : survey.slope(row)),
                        clutter);
        if (!edge.found()) {
            return fallback(echo);
        }
        double perGate = gates.fitted().gateLength() / echo.instrument().gateLength();
        return judge.judge(
                edge,
                Retrack.fitted(
                        echo,
                        gates.toRecord(edge.gate()),
                        gates.fitted().swh(edge.variance()),
                        edge.amplitude(),
                        perGate * judge.deviation(edge),
                        () -> edge.model(survey.table(), gates)));
    }

    /** The gate of the sea's edge in each of a block's echoes that is clean; else NaN. */
    public static double[] cleanGates(Block block) {
        FirstLook look = FirstLook.of(block);
        Gates gates = Gates.of(block.last().instrument());
        return IntStream.range(0, look.edges().length)
                .mapToDouble(i -> look.clean()[i] ? gates.toRecord(look.edges()[i].gate()) : NaN)
                .toArray();
    }

    private static Edge refit(Echo echo, Survey survey, EdgeJudge judge, Edge start, Clutter clutter) {
        Gates gates = Gates.of(echo.instrument());
        EdgeFit fitter = EdgeFit.of(survey.power(echo.row()), gates, survey.table());
        BitSet excluded = excluded(gates.fromRecord(echo.repaired().gates()), start, clutter);
        Edge edge = fitter.fit(start, false, clutter, excluded);
        if (edge.misfit() < DOUBTFUL_MISFIT && !judge.strays(edge)) {
            return edge;
        }
        Tuning.Retry retry = gates.tuning().retry();
        Edge near = start.moved(judge.expectedNear(start.gate()), start.variance(), start.slope());
        Edge second = fitter.fit(near, false, clutter, excluded);
        if (second.misfit() < edge.misfit() || !edge.found() || rescues(second, edge, judge, retry)) {
            edge = second;
        }
        if (!judge.strays(edge)) {
            return edge;
        }
        Clutter wider = new Clutter(
                Math.max(clutter.water(), retry.clutter().water()),
                Math.max(clutter.land(), retry.clutter().land()));
        Edge third = fitter.fit(near, false, wider, excluded);
        return rescues(third, edge, judge, retry) ? third : edge;
    }

    private static boolean rescues(Edge other, Edge edge, EdgeJudge judge, Tuning.Retry retry) {
        return other.misfit() < retry.misfitRatio() * edge.misfit() && judge.strays(edge) && !judge.strays(other);
    }

    private static Retrack fallback(Echo echo) {
        return PEAK.retrack(Echo.alone(echo.record())).by("main-peak").flagIf(true, Flag.NOT_OCEAN_ECHO);
    }

    /** Repaired gates are no measurements. Around the edge they stay in, as measured: there clutter is modelled. */
    private static BitSet excluded(BitSet repaired, Edge edge, Clutter clutter) {
        if (repaired.isEmpty()) {
            return repaired;
        }
        BitSet excluded = (BitSet) repaired.clone();
        excluded.clear(
                clutter.land() > 0 ? 0 : Math.max(0, (int) (edge.gate() - EDGE_WIDTHS * edge.width())),
                clutter.water() > 0 ? excluded.size() : (int) (edge.gate() + EDGE_WIDTHS * edge.width()) + 1);
        return excluded;
    }
}
