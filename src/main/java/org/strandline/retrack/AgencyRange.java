package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.mission.Limits;
import org.strandline.mission.Missions;
import org.strandline.waveform.Auxiliary;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Waveform;

/** The range of the agency's own fit, edited by its mission's limits and held against its neighbours. */
final class AgencyRange implements Retracker {
    /** A spoilt fit also gives a high wave height, so limits follow the neighbours' wave height, up to this factor. */
    private static final double WAVE_ALLOWANCE = 1.3;
    /** The noise of a 1 Hz and of a high-rate range at ordinary waves, in metres, where nothing tells it. */
    private static final double USUAL_SLOW_NOISE = 0.03;

    private static final double USUAL_FAST_NOISE = 0.08;
    /** The growth of that noise with each metre of wave height beyond two, as in Jason and Sentinel-6 files. */
    private static final double NOISE_GROWTH = 0.12;

    /** What the window says of the sea, and the height of each row that passes the limits; else NaN. */
    private record Neighbourhood(Limits limits, double swh, double[] heights) {}

    @Override
    public Retrack retrack(Echo echo) {
        Waveform record = echo.record();
        Neighbourhood around = echo.window().memo().get(Neighbourhood.class, () -> survey(echo.window()));
        Set<Flag> flags = edit(record, around.limits(), around.swh());
        double swh = Math.min(Stats.orElse(record.agency().swh(), 0), WAVE_ALLOWANCE * around.swh());
        TrackCheck.objection(echo.window(), echo.row(), height(record), around.heights(), swh)
                .ifPresent(flags::add);
        double gate = record.instrument().referenceGate()
                + (record.agency().range() - record.trackerRange())
                        / record.instrument().gateLength();
        return new Retrack(
                gate,
                record.agency().swh(),
                NaN,
                uncertainty(record, swh),
                flags,
                Retrackers.AGENCY,
                () -> new double[0]);
    }

    private static double height(Waveform record) {
        return Double.isNaN(record.altitude())
                ? record.auxiliary().anomaly()
                : TrackCheck.height(record, record.agency().range());
    }

    private static Neighbourhood survey(Window window) {
        List<Waveform> rows = window.rows();
        double[] values = new double[rows.size()];
        int count = 0;
        for (Waveform row : rows) {
            if (row.surface() != Surface.LAND && !Float.isNaN(row.agency().swh())) {
                values[count++] = row.agency().swh();
            }
        }
        double swh = Math.max(0, Stats.orElse(Stats.medianInPlace(values, count), 0));
        Limits limits = Missions.limits(window.instrument().mission());
        for (int i = 0; i < values.length; i++) {
            Waveform row = rows.get(i);
            values[i] = row.auxiliary().seaIce() || !edit(row, limits, swh).isEmpty() ? NaN : height(row);
        }
        return new Neighbourhood(limits, swh, values);
    }

    private static Set<Flag> edit(Waveform record, Limits limits, double swhAround) {
        Auxiliary facts = record.auxiliary();
        double swh = Stats.clamp(Stats.orElse(record.agency().swh(), swhAround), 0, WAVE_ALLOWANCE * swhAround);
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Flag.AGENCY_UNUSED.raiseIf(record.agency().unused(), flags);
        Flag.AGENCY_BAD.raiseIf(facts.agencyBad(), flags);
        Flag.RANGE_SCATTER.raiseIf(limits.range().exceededBy(facts.rangeScatter(), swh), flags);
        // A high-rate range is no worse because the rest of its second lay over land.
        Flag.FEW_RANGES.raiseIf(record.origin().rate() == 1 && facts.rangeCount() < limits.fewestRanges(), flags);
        Flag.FIT_SCATTER.raiseIf(
                limits.swh().exceededBy(facts.swhScatter(), swh)
                        || limits.sigma0().exceededBy(facts.sigma0Scatter(), swh),
                flags);
        Flag.BRIGHT_ECHO.raiseIf(record.agency().sigma0() > limits.brightestDb(), flags);
        return flags;
    }

    private static double uncertainty(Waveform record, double swh) {
        boolean slow = record.origin().rate() == 1;
        double measured = Math.abs(record.auxiliary().rangeScatter())
                / (slow ? Math.sqrt(record.auxiliary().rangeCount()) : 1);
        return Double.isNaN(height(record)) && Double.isNaN(record.agency().range())
                ? NaN
                : measured > 0 && Double.isFinite(measured)
                        ? measured
                        : (slow ? USUAL_SLOW_NOISE : USUAL_FAST_NOISE) * (1 + NOISE_GROWTH * Math.max(0, swh - 2));
    }
}
