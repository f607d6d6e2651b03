/** Files in and out: agency products, weather files and result tables. */
@NullMarked
package org.strandline.product;

import org.jspecify.annotations.NullMarked;
