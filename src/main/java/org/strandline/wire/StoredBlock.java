package org.strandline.wire;

import java.util.List;

/** Waveform messages of one block, as they came from the topic. */
public record StoredBlock(List<byte[]> messages) {}
