package org.strandline.echogram;

import java.util.List;

/** Finds and replaces contaminated gates. */
public interface Repairer {
    /** One result for each record of the window's middle block. */
    List<Repaired> repair(Window window);

    /** The middle block as it was measured. */
    static List<Repaired> untouched(Window window, boolean lackedReference) {
        return window.middle().records().stream()
                .map(record -> Repaired.untouched(record.samples(), lackedReference))
                .toList();
    }
}
