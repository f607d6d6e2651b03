package org.strandline.pipeline;

import org.strandline.alert.Alert;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;

/** Receives the results of a pass, in order. */
public interface Events {
    void height(Height height);

    /** Whether {@link #height} is wanted; if not, only the records inside stations are retracked. */
    default boolean wantsHeights() {
        return true;
    }

    default void level(Level level) {}

    default void alert(Alert alert) {}

    /** Whether {@link #echogram} is wanted; making the pictures takes time. */
    default boolean wantsEchograms() {
        return false;
    }

    default void echogram(EchogramSlice slice) {}
}
