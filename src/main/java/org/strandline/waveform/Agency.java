package org.strandline.waveform;

import static java.lang.Double.NaN;

/**
 * The results of the agency's own ocean fit: range and wave height in metres, backscatter in dB; NaN where it has none.
 *
 * @param unused whether the agency left this range out of its own 1 Hz mean
 */
public record Agency(double range, float swh, float sigma0, boolean unused) {
    public static final Agency NONE = new Agency(NaN, Float.NaN, Float.NaN, false);
}
