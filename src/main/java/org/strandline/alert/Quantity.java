package org.strandline.alert;

/** What a rule watches. Not {@code sla}: its atmospheric correction is a model of the surge, and hides most of one. */
public enum Quantity {
    SURGE,
    WATER_LEVEL;

    public double of(double waterLevel, double surge) {
        return this == SURGE ? surge : waterLevel;
    }
}
