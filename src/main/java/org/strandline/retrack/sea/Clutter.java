package org.strandline.retrack.sea;

/**
 * How much an echo may differ from that of a uniform sea, as standard deviations relative to its amplitude.
 *
 * @param water the change in brightness from one kilometre of footprint to the next, from calm patches and land
 * @param land the rise of the background before the edge, from ground above sea level
 */
record Clutter(double water, double land) {
    static final Clutter NONE = new Clutter(0, 0);

    boolean any() {
        return water > 0 || land > 0;
    }
}
