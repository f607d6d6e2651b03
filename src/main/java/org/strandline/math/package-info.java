/** Small numerical tools that the science shares. */
@NullMarked
package org.strandline.math;

import org.jspecify.annotations.NullMarked;
