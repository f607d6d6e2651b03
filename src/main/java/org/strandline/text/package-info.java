/** Text as people save it: encodings, tables, dates, settings files, and the errors that name what is wrong. */
@NullMarked
package org.strandline.text;

import org.jspecify.annotations.NullMarked;
