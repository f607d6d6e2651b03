/** Puts the parts together into a running service. */
@NullMarked
package org.strandline.service;

import org.jspecify.annotations.NullMarked;
