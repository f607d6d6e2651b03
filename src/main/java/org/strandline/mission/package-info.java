/** Facts about satellites and their altimeters, loaded from topology/missions. */
@NullMarked
package org.strandline.mission;

import org.jspecify.annotations.NullMarked;
