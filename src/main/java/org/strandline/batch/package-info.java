/** The science on files with no broker: {@code process} and {@code compare}. */
@NullMarked
package org.strandline.batch;

import org.jspecify.annotations.NullMarked;
