package org.strandline.waveform;

/** How soon after the measurement a product was made. A later one revises an earlier one. */
public enum Timeliness {
    /** Near real time. */
    NRT,
    /** Short time critical. */
    STC,
    /** Non time critical. */
    NTC
}
