/** Rules that turn levels and heights into alerts. */
@NullMarked
package org.strandline.alert;

import org.jspecify.annotations.NullMarked;
