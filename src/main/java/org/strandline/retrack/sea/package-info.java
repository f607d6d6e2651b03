/** The default chain: a reference from the echogram, repair, and a likelihood fit with borrowed wave height. */
@NullMarked
package org.strandline.retrack.sea;

import org.jspecify.annotations.NullMarked;
