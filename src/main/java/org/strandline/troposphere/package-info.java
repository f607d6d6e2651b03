/** Zenith delays from weather models and water-vapour maps (Haji-Aghajany et al. 2016). */
@NullMarked
package org.strandline.troposphere;

import org.jspecify.annotations.NullMarked;
