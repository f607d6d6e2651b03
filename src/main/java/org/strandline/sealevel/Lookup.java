package org.strandline.sealevel;

import org.strandline.text.Internal;

/** A term that comes from outside the product, such as a grid. Thread-safe. */
@Internal
public interface Lookup {
    /** Metres at a time (microseconds since 1970) and a place (degrees); NaN where it has none. */
    double at(long time, double latitude, double longitude);
}
