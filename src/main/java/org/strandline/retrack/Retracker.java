package org.strandline.retrack;

/** Finds the surface in one echo. Implementations are thread-safe, and report failure by a flag. */
public interface Retracker {
    Retrack retrack(Echo echo);
}
