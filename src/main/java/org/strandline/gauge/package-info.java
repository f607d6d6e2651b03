/** Tide and lake gauge files, recognised by their contents. */
@NullMarked
package org.strandline.gauge;

import org.jspecify.annotations.NullMarked;
