/** The SQLite copy of the output topics, from which the HTTP routes answer. Deleted, it is rebuilt. */
@NullMarked
package org.strandline.store;

import org.jspecify.annotations.NullMarked;
