package org.strandline.waveform;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.strandline.text.Internal;

/**
 * The product's geophysical terms at one record, in metres; NaN where it has none. Range corrections are added to the
 * range, so delays are negative. Surfaces are above WGS84.
 *
 * @param ionoAltimeter the filtered dual-frequency ionosphere
 * @param oceanTide without the load tide, with the long-period and internal tides
 */
public record Corrections(
        float dry,
        float wetModel,
        float wetRadiometer,
        float ionoModel,
        float ionoAltimeter,
        float ionoUnfiltered,
        float ssb,
        float solidTide,
        float poleTide,
        float loadTide,
        float oceanTide,
        float dac,
        float mss,
        float geoid) {
    /** The names of the terms in layouts, schemas and JSON, in the order of the components. */
    public static final List<String> NAMES = List.of(
            "dry",
            "wet_model",
            "wet_radiometer",
            "iono_model",
            "iono_altimeter",
            "iono_unfiltered",
            "ssb",
            "solid_tide",
            "pole_tide",
            "load_tide",
            "ocean_tide",
            "dac",
            "mss",
            "geoid");

    public static final Corrections NONE = of(term -> NaN);

    /** Takes each term by its index in {@link #NAMES}. */
    public static Corrections of(IntToDoubleFunction term) {
        float[] v = new float[NAMES.size()];
        for (int i = 0; i < v.length; i++) {
            v[i] = (float) term.applyAsDouble(i);
        }
        return new Corrections(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11], v[12], v[13]);
    }

    /** Takes the terms by name; those not given are unknown. */
    public static Corrections of(Map<String, Double> terms) {
        return of(i -> terms.getOrDefault(NAMES.get(i), NaN));
    }

    /** The terms in the order of {@link #NAMES}. */
    public float[] terms() {
        return new float[] {
            dry,
            wetModel,
            wetRadiometer,
            ionoModel,
            ionoAltimeter,
            ionoUnfiltered,
            ssb,
            solidTide,
            poleTide,
            loadTide,
            oceanTide,
            dac,
            mss,
            geoid
        };
    }

    /** Whether the term with this index is a height above the ellipsoid, and so changes with it. */
    @Internal
    public static boolean isSurface(int term) {
        return "mss".equals(NAMES.get(term)) || "geoid".equals(NAMES.get(term));
    }
}
