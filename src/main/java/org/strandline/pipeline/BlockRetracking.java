package org.strandline.pipeline;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.strandline.echogram.Repaired;
import org.strandline.echogram.Repairer;
import org.strandline.echogram.Window;
import org.strandline.retrack.Echo;
import org.strandline.retrack.Retrack;
import org.strandline.retrack.Retracker;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Corrector;
import org.strandline.sealevel.Height;
import org.strandline.sealevel.SeaLevel;
import org.strandline.text.Resources;
import org.strandline.troposphere.Atmosphere;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Quality;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Waveform;

/** One recipe applied to the middle block of a window: repair, retrack, correct. Each record is computed when asked for. */
final class BlockRetracking {
    private final Recipe recipe;
    private final Window window;
    private final boolean revision;
    private final Retracker retracker;
    private final Corrector corrector;
    private final List<Repaired> repaired;
    private final @Nullable Retrack[] retracks;

    BlockRetracking(Recipe recipe, Window window, Atmosphere atmosphere, boolean revision) {
        this.recipe = recipe;
        this.window = window;
        this.revision = revision;
        retracker = Retrackers.named(recipe.retracker(), recipe.options());
        corrector = new Corrector(recipe.corrections(), window, atmosphere);
        boolean retracked = window.middle().last().hasEcho() && !Retrackers.AGENCY.equals(recipe.retracker());
        repaired = retracked ? recipe.repairer().repair(window) : Repairer.untouched(window, false);
        retracks = new Retrack[repaired.size()];
    }

    private Waveform record(int index) {
        return window.middle().records().get(index);
    }

    private Retrack retrack(int index) {
        Retrack retrack = retracks[index];
        if (retrack == null) {
            Waveform record = record(index);
            retrack = (record.hasEcho() ? retracker : Retrackers.named(Retrackers.AGENCY))
                    .retrack(new Echo(record, repaired.get(index), window, window.from() + index));
            retracks[index] = retrack;
        }
        return retrack;
    }

    double[] power(int index) {
        return repaired.get(index).power();
    }

    EchogramSlice.Row picture(int index) {
        return EchogramSlice.row(record(index), repaired.get(index), retrack(index));
    }

    Height height(int index, boolean inlandWater) {
        Waveform record = record(index);
        Retrack retrack = retrack(index);
        String method = retrack.delegate().isEmpty() ? recipe.retracker() : retrack.delegate();
        boolean agency = Retrackers.AGENCY.equals(method);
        double range = agency ? record.agency().range() : record.range(retrack.gate());
        double sigma0 = agency
                ? record.agency().sigma0()
                : 10 * Math.log10(retrack.amplitude() * record.powerScale())
                        + record.instrument().sigma0Offset();
        EchoClass echoClass = window.middle().classes()[index];
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        flags.addAll(retrack.flags());
        if (inlandWater) {
            flags.remove(Flag.NOT_OCEAN_ECHO);
        }
        flag(flags, Flag.NO_RANGE, Double.isNaN(agency ? range : record.trackerRange()));
        flag(flags, Flag.NO_POSITION, Double.isNaN(record.latitude() + record.longitude() + record.altitude()));
        flag(flags, Flag.LAND, record.surface() == Surface.LAND && !inlandWater);
        flag(flags, Flag.ICE, record.surface() == Surface.ICE && !inlandWater);
        flag(
                flags,
                Flag.NOT_OCEAN_ECHO,
                record.surface() == Surface.UNKNOWN
                        && !inlandWater
                        && !recipe.inland()
                        && echoClass == EchoClass.COMPLEX
                        && Double.isNaN(retrack.uncertainty()));
        flag(flags, Flag.NO_WAVEFORM, !record.hasEcho());
        flag(flags, Flag.NO_REFERENCE, repaired.get(index).lackedReference());
        flag(flags, Flag.SIMULATED, record.origin().simulated());
        SeaLevel sea = Double.isNaN(range + record.altitude()) ? SeaLevel.NONE : corrector.apply(record, range, flags);
        return new Height(
                record.origin(),
                record.time(),
                record.latitude(),
                record.longitude(),
                record.coastKm(),
                method,
                retrack.gate(),
                range,
                sea,
                (float) retrack.swh(),
                (float) sigma0,
                (float) retrack.uncertainty(),
                repaired.get(index).gates().cardinality(),
                Quality.of(flags),
                Collections.unmodifiableSet(flags),
                echoClass,
                revision,
                recipe.label(),
                Resources.VERSION);
    }

    private static void flag(Set<Flag> flags, Flag flag, boolean holds) {
        if (holds) {
            flags.add(flag);
        }
    }
}
