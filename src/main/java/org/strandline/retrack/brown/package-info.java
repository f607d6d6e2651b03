/** Least-squares fits of the Brown model and its relatives to single pulse-limited echoes. */
@NullMarked
package org.strandline.retrack.brown;

import org.jspecify.annotations.NullMarked;
