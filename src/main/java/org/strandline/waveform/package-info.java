/** One altimeter record, and measures of its echo's shape. */
@NullMarked
package org.strandline.waveform;

import org.jspecify.annotations.NullMarked;
