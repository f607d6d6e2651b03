/** What the watch needs besides the data: when satellites are due, and what operators have noted. */
@NullMarked
package org.strandline.desk;

import org.jspecify.annotations.NullMarked;
