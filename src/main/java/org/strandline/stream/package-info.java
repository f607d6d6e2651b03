/** The Kafka Streams topology around {@link org.strandline.pipeline.PassProcessor}. */
@NullMarked
package org.strandline.stream;

import org.jspecify.annotations.NullMarked;
