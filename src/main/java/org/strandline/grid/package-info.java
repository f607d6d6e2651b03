/** Gridded files: weather, mean sea surfaces and tide models. */
@NullMarked
package org.strandline.grid;

import org.jspecify.annotations.NullMarked;
