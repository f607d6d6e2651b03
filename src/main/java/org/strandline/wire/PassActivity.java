package org.strandline.wire;

/** When a pass was last heard of, and whether records wait for which no {@link FileEnd} is promised. */
public record PassActivity(long lastSeen, boolean unmarked) {}
