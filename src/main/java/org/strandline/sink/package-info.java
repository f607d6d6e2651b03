/** What reads the output topics: the database's feed, and the alerts' way to subscribers. */
@NullMarked
package org.strandline.sink;

import org.jspecify.annotations.NullMarked;
