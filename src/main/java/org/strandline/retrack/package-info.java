/** Retrackers: each finds the gate of the water surface in an echo. They are listed in {@link Retrackers}. */
@NullMarked
package org.strandline.retrack;

import org.jspecify.annotations.NullMarked;
