/** A real Kafka broker inside the process. */
@NullMarked
package org.strandline.broker;

import org.jspecify.annotations.NullMarked;
