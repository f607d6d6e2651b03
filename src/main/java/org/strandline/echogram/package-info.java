/** The rolling echogram of a pass, and the published rules that repair its contaminated gates. */
@NullMarked
package org.strandline.echogram;

import org.jspecify.annotations.NullMarked;
