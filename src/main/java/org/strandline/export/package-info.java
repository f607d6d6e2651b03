/** Result files: the columns of heights, levels and alerts, as CSV, JSON and netCDF; and simulated products. */
@NullMarked
package org.strandline.export;

import org.jspecify.annotations.NullMarked;
