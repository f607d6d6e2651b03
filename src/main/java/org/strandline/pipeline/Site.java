package org.strandline.pipeline;

import static java.lang.Double.NaN;

import org.strandline.text.Internal;
import org.strandline.waveform.Waveform;

/**
 * What the user knows of a station's water.
 *
 * @param maxDepth in metres; records over deeper water do not count. NaN for no limit
 */
@Internal public record Site(double maxDepth) {
public static final Site PLAIN = new Site(NaN);

/** Where a product has no depth, the sea this close to land is taken for shallow. */
private static final double SHELF_KM = 100;

boolean admits(Waveform record) {
double depth = -record.auxiliary().elevation();
return Double.isNaN(maxDepth) || (Double.isNaN(depth) ? record.coastKm() <= SHELF_KM : depth <= maxDepth); }
}
