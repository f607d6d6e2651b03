package org.strandline.wire;

/** Follows the last record of a pass in a file, so that the tail of the echogram need not wait. */
public record FileEnd(String file, long records) {}
