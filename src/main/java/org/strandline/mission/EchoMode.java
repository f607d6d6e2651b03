package org.strandline.mission;

/** How an altimeter forms its echoes. */
public enum EchoMode {
    /** Pulse-limited, or low-resolution mode. */
    LRM,
    /** Delay-Doppler. */
    SAR
}
