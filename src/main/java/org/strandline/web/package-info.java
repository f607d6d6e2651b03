/** The HTTP routes and the dashboard's files. */
@NullMarked
package org.strandline.web;

import org.jspecify.annotations.NullMarked;
