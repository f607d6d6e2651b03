/** Reads agency products, as the layouts in topology/layouts describe them. */
@NullMarked
package org.strandline.product;

import org.jspecify.annotations.NullMarked;
