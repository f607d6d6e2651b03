package org.strandline.retrack.sea;

/**
 * One waveform against the reference.
 *
 * @param scale the amplitude at which the reference matches the waveform
 * @param unevenness the mean squared relative change in brightness behind the edge, beyond speckle
 * @param background how much the power ahead of the edge rises beyond the reference's, relative to the amplitude
 */
record Comparison(double scale, double unevenness, double background) {}
