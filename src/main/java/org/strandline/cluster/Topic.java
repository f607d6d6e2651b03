package org.strandline.cluster;

/** The topics. Their settings are in topology/topics.yaml. */
public enum Topic {
    WAVEFORMS,
    HEIGHTS,
    ECHOGRAMS,
    LEVELS,
    ALERTS,
    REJECTED;

    /** Set on a waveform message if a file-end marker is sure to follow it. */
    public static final String MARKER_FOLLOWS = "marker-follows";
}
