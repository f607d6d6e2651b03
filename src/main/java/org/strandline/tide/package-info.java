/** Harmonic tides: the constituents, their fit to a gauge, and prediction. */
@NullMarked
package org.strandline.tide;

import org.jspecify.annotations.NullMarked;
