/** Sea surfaces and coastal passes with known truth. Nothing here is a measurement. */
@NullMarked
package org.strandline.simulate;

import org.jspecify.annotations.NullMarked;
