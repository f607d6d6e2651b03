/** The published fits of the SAMOSA model to delay-Doppler echoes. */
@NullMarked
package org.strandline.retrack.sar;

import org.jspecify.annotations.NullMarked;
