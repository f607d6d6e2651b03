/** The service's settings, each declared once with its default and its text. */
@NullMarked
package org.strandline.settings;

import org.jspecify.annotations.NullMarked;
