package org.strandline.waveform;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.strandline.text.Internal;

/**
 * What else a product says of a record; NaN or false where it says nothing. The units are those of schemas/v2/waveform.avsc.
 *
 * @param rangeScatter of the agency's high-rate ranges in this second, as are the next three
 * @param elevation of the sea floor or the ground
 * @param tideSpread between the product's two tide models; {@code mssSpread} likewise
 * @param anomaly the sea level anomaly of a product that has no ranges
 */
@Internal
public record Auxiliary(
        float rangeScatter,
        float rangeCount,
        float swhScatter,
        float sigma0Scatter,
        float elevation,
        float inverseBarometer,
        float tideSpread,
        float mssSpread,
        float pitch,
        float roll,
        float anomaly,
        boolean agencyBad,
        boolean seaIce,
        boolean manoeuvre,
        boolean poorOrbit,
        boolean coastalRadiometer) {
    /** The names of the numbers in layouts, schemas and JSON, in the order of the components. */
    public static final List<String> NUMBERS = List.of(
            "range_scatter",
            "range_count",
            "swh_scatter",
            "sigma0_scatter",
            "elevation",
            "inverse_barometer",
            "tide_spread",
            "mss_spread",
            "pitch",
            "roll",
            "anomaly");
    /** The names of the states, likewise. */
    public static final List<String> STATES =
            List.of("agency_bad", "sea_ice", "manoeuvre", "poor_orbit", "coastal_radiometer");

    public static final Auxiliary NONE = of(number -> NaN, state -> false);

    /** Takes each value by its index in {@link #NUMBERS} or {@link #STATES}. */
    public static Auxiliary of(IntToDoubleFunction number, IntPredicate state) {
        float[] v = new float[NUMBERS.size()];
        for (int i = 0; i < v.length; i++) {
            v[i] = (float) number.applyAsDouble(i);
        }
        return new Auxiliary(
                v[0],
                v[1],
                v[2],
                v[3],
                v[4],
                v[5],
                v[6],
                v[7],
                v[8],
                v[9],
                v[10],
                state.test(0),
                state.test(1),
                state.test(2),
                state.test(3),
                state.test(4));
    }
}
