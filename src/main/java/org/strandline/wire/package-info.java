/** The Avro form of every topic and store. The schemas are in schemas/. */
@NullMarked
package org.strandline.wire;

import org.jspecify.annotations.NullMarked;
