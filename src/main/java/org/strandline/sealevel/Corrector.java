package org.strandline.sealevel;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.text.Internal;
import org.strandline.text.Labels;
import org.strandline.text.Times;
import org.strandline.troposphere.Atmosphere;
import org.strandline.troposphere.Delay;
import org.strandline.waveform.Corrections;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Waveform;

/**
 * Applies the corrections to the records of one block. Each term takes the first source of its list that has a value.
 * Towards the coast, and towards a gap in its values, a source hands over gradually, so that no step is left.
 */
public final class Corrector {
    private static final double HANDOVER_SECONDS = 4;
    private static final double TYPICAL_DELAY_M = 2.5;

    private record Choice(double value, String source, boolean spoilt) {
        static final Choice NONE = new Choice(NaN, "", false);
    }

    private final Map<Term, List<Source>> sources;
    private final Map<Source, Lookup> lookups;
    private final Window window;
    private final BlockWeather profiles;
    private final BlockWeather vapour;
    private final long[][][] gaps = new long[Term.values().length][Source.values().length][];

    public Corrector(Map<Term, List<Source>> sources, Window window, Atmosphere atmosphere) {
        this(sources, window, atmosphere, Map.of());
    }

    /** {@code lookups} are the sources outside the product that are at hand. */
    @Internal
    public Corrector(
            Map<Term, List<Source>> sources, Window window, Atmosphere atmosphere, Map<Source, Lookup> lookups) {
        this.lookups = lookups;
        this.sources = sources;
        this.window = window;
        profiles = new BlockWeather(atmosphere.profiles(), window);
        vapour = new BlockWeather(atmosphere.vapour(), window);
    }

    /** The heights at a range. Adds a flag for every term that is lacking. */
    public SeaLevel apply(Waveform record, double range, Set<Flag> flags) {
        Corrections terms = record.corrections();
        double aboveSea = Stats.orElse(
                record.altitude() - range + TYPICAL_DELAY_M - Stats.orElse(terms.geoid(), terms.mss()),
                seaLevelGuess(record, range));
        Choice dry = choose(Term.DRY, 0, record, aboveSea);
        Choice wet = choose(Term.WET, 0, record, aboveSea);
        Choice ionosphere = choose(Term.IONOSPHERE, 0, record, aboveSea);
        double troposphere = dry.value() + wet.value();
        if (Double.isNaN(troposphere)) {
            flags.add(Flag.NO_TROPOSPHERE);
            return SeaLevel.NONE;
        }
        if (wet.spoilt() || ionosphere.spoilt()) {
            flags.add(Flag.SPOILT_CORRECTION);
        }
        ToDoubleFunction<Term> term =
                wanted -> choose(wanted, 0, record, aboveSea).value();
        double ssh = record.altitude()
                - (range
                        + troposphere
                        + orZero(ionosphere.value(), Flag.NO_IONOSPHERE, flags)
                        + orZero(term.applyAsDouble(Term.SSB), Flag.NO_SSB, flags));
        double tides = orZero(term.applyAsDouble(Term.SOLID_TIDE), Flag.NO_SOLID_TIDE, flags)
                + orZero(term.applyAsDouble(Term.POLE_TIDE), Flag.NO_POLE_TIDE, flags)
                + orZero(term.applyAsDouble(Term.LOAD_TIDE), Flag.NO_LOAD_TIDE, flags);
        double mss = needed(term.applyAsDouble(Term.MSS), Flag.NO_MSS, flags);
        double waterLevel = ssh - tides - Stats.orElse(mss, terms.geoid());
        double surge = ssh - tides - mss - needed(term.applyAsDouble(Term.OCEAN_TIDE), Flag.NO_OCEAN_TIDE, flags);
        String surface = !Double.isNaN(mss) ? "mss" : !Float.isNaN(terms.geoid()) ? "geoid" : "";
        return new SeaLevel(
                ssh,
                waterLevel,
                surge,
                surge - needed(term.applyAsDouble(Term.DAC), Flag.NO_DAC, flags),
                surface,
                dry.source(),
                wet.source(),
                ionosphere.source());
    }

    /** Without a geoid, the sea is at height zero by definition, and inland the ellipsoid has to do. */
    private static double seaLevelGuess(Waveform record, double range) {
        boolean sea = record.surface() == Surface.OCEAN || record.surface() == Surface.UNKNOWN && record.coastKm() > 0;
        return sea ? 0 : record.altitude() - range + TYPICAL_DELAY_M;
    }

    private static double needed(double value, Flag lacking, Set<Flag> flags) {
        if (Double.isNaN(value)) {
            flags.add(lacking);
        }
        return value;
    }

    private static double orZero(double value, Flag lacking, Set<Flag> flags) {
        return Stats.orElse(needed(value, lacking, flags), 0);
    }

    private Choice choose(Term term, int index, Waveform record, double height) {
        List<Source> order = sources.getOrDefault(term, term.sources());
        if (index == order.size()) {
            return Choice.NONE;
        }
        Source source = order.get(index);
        double value = value(term, source, record, height);
        if (Double.isNaN(value)) {
            return choose(term, index + 1, record, height);
        }
        if (!term.isDelay()) {
            return new Choice(value, Labels.of(source), false);
        }
        double trust = source.trust(record.coastKm());
        double weight = trust == 0 ? 0 : Math.min(trust, clearance(term, source, record.time()));
        Choice next = weight < 1 ? choose(term, index + 1, record, height) : Choice.NONE;
        if (Double.isNaN(next.value()) || next.spoilt()) {
            return new Choice(value, Labels.of(source), trust == 0);
        }
        return weight == 0
                ? next
                : new Choice(
                        weight * value + (1 - weight) * next.value(), Labels.of(source) + "+" + next.source(), false);
    }

    private double value(Term term, Source source, Waveform record, double height) {
        if (source != Source.WEATHER && source != Source.VAPOUR) {
            Lookup lookup = lookups.get(source);
            return lookup == null
                    ? term.inProduct(source, record)
                    : lookup.at(record.time(), record.latitude(), record.longitude());
        }
        Delay delay = weather(source).at(record, height);
        return term == Term.DRY ? -delay.hydrostatic() : -delay.wet();
    }

    private BlockWeather weather(Source source) {
        return source == Source.WEATHER ? profiles : vapour;
    }

    /** From 0 beside a record that lacks this source to 1 well away from any. */
    private double clearance(Term term, Source source, long time) {
        long[][] known = gaps[term.ordinal()];
        if (known[source.ordinal()] == null) {
            known[source.ordinal()] = gapTimes(term, source);
        }
        double nearest = HANDOVER_SECONDS * Times.SECOND;
        for (long gap : known[source.ordinal()]) {
            nearest = Math.min(nearest, Math.abs(gap - time));
        }
        return nearest / (HANDOVER_SECONDS * Times.SECOND);
    }

    private long[] gapTimes(Term term, Source source) {
        if (source == Source.WEATHER || source == Source.VAPOUR) {
            return weather(source).gaps();
        }
        LongStream.Builder times = LongStream.builder();
        for (Waveform row : window.rows()) {
            if (Double.isNaN(term.inProduct(source, row))) {
                times.add(row.time());
            }
        }
        return times.build().toArray();
    }
}
