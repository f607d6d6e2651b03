/** From a range to the four heights: corrections, their sources, and the distance to the coast. */
@NullMarked
package org.strandline.sealevel;

import org.jspecify.annotations.NullMarked;
