/** Retrackers that need no echo model: rises, peaks and curves through the leading edge. */
@NullMarked
package org.strandline.retrack.empirical;

import org.jspecify.annotations.NullMarked;
