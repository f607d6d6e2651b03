/** Plots and self-contained HTML pages. */
@NullMarked
package org.strandline.report;

import org.jspecify.annotations.NullMarked;
