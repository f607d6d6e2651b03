/** The commands. */
@NullMarked
package org.strandline.cli;

import org.jspecify.annotations.NullMarked;
