/** The whole science as one pure class, {@link PassProcessor}, and the recipes and stations that configure it. */
@NullMarked
package org.strandline.pipeline;

import org.jspecify.annotations.NullMarked;
