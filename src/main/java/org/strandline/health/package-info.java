/** Whether the service is fit for work, and the loops that keep going through trouble. */
@NullMarked
package org.strandline.health;

import org.jspecify.annotations.NullMarked;
