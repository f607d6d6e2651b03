/** From files and pushes to the waveforms topic. */
@NullMarked
package org.strandline.ingest;

import org.jspecify.annotations.NullMarked;
