/** The connection to Kafka: client settings, the topics, and reading them. */
@NullMarked
package org.strandline.cluster;

import org.jspecify.annotations.NullMarked;
