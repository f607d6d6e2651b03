package org.strandline.retrack.sea;

/**
 * The numbers of the default retracker that no theory gives. Each set was found by a search for the least error and no wrong
 * {@code good} height, over the shared simulated coasts and all shores of our own simulator at once.
 */
record Tuning(Fit fit, Waves waves, Sensing sensing, Wide wide, Retry retry, Limits limits) {
    static final Tuning PULSE_LIMITED = new Tuning(
            new Fit(9.4, new double[] {0.64, 2.6, 5.6, 10.6}, new double[] {14, 12}, 0.51, 0.0017, 0.27, 2.2, 2),
            new Waves(Survey.kernel(22.7), 50, 5, 3.2, 1.6, 38),
            new Sensing(
                    Survey.kernel(9.7),
                    new Clutter(0.28, 0.0345),
                    new Clutter(0.061, 0.00165),
                    new Clutter(0.96, 0.75),
                    0.004),
            new Wide(Survey.kernel(79.7), 0.938, 280, 178, 69.5, 0.109, 0.096, 0.025),
            new Retry(3, new Clutter(2.5, 0.03)),
            new Limits(5, 0.3, 1.11, 3.7, new Clutter(0.313, 1.88), 0.00625));

    static final Tuning SAR = new Tuning(
            new Fit(3, new double[] {0.42, 1.2, 2.2, 4, 7.3}, new double[] {6.4, 12}, 0.116, 0.0006, 0.85, 1, 2.2),
            new Waves(Survey.kernel(41.6), 160, 3.3, 5.6, 0.34, 35),
            new Sensing(
                    Survey.kernel(2.8),
                    new Clutter(0.17, 0.029),
                    new Clutter(0.075, 0.0005),
                    new Clutter(0.25, 2.6),
                    0.00245),
            new Wide(Survey.kernel(57.3), 1.65, 100, 80, 50, 0.05, 0.15, 0.033),
            new Retry(4, new Clutter(0.9, 0.028)),
            new Limits(8, 0.32, 0.5, 4.86, new Clutter(0.682, 0.607), 0.01));

    /**
     * The clutter terms of the fit.
     *
     * @param stretchFrom the edge width in gates above which the terms' delays grow with it
     * @param stepDelays where the water's brightness may step, in gates after the edge
     * @param rampLengths how many gates before the edge land's echo may start to rise
     * @param firstStep the share of its prior that the step nearest the edge keeps, since it trades against the epoch
     * @param slope the prior of the trailing slope among clutter, per gate
     * @param heavyTail how fast a term's prior gives way when the data insist
     * @param tail among clutter the fit ends this many gates, and eight stretches, after the edge
     * @param robustFrom the deviations of speckle beyond which a gate loses weight
     */
    record Fit(
            double stretchFrom,
            double[] stepDelays,
            double[] rampLengths,
            double firstStep,
            double slope,
            double heavyTail,
            double tail,
            double robustFrom) {}

    /**
     * Further fits of an echo whose first lies off the neighbours' level, as when a bright patch passes for the edge.
     *
     * @param misfitRatio how much worse than the first a fit may be that ends at that level
     * @param clutter the least that a last fit allows
     */
    record Retry(double misfitRatio, Clutter clutter) {}

    /**
     * How neighbours lend their wave height.
     *
     * @param kernel weights by distance in records
     * @param ridge in square records; it holds the line level where it rests on a short stretch
     * @param strictness how fast a neighbour's weight falls as its wave height leaves the others'
     * @param cluttered the weight of a fit with clutter terms, whose own variance already counts them
     * @param misfitCost weight lost per squared excess of misfit
     * @param patchCost weight lost per unit of patchiness
     */
    record Waves(
            double[] kernel, double ridge, double strictness, double cluttered, double misfitCost, double patchCost) {}

    /**
     * How much clutter the echogram shows.
     *
     * @param kernel weights by distance in records
     * @param unknown what a first fit allows before anything is known
     * @param faintest below this, what looks like clutter is speckle
     * @param gain from what the comparisons measure to the fit's priors
     * @param evenSea the patchiness, in squared log amplitude, that speckle alone makes
     */
    record Sensing(double[] kernel, Clutter unknown, Clutter faintest, Clutter gain, double evenSea) {}

    /**
     * The level of the sea beyond a patch, against which heights inside it are checked.
     *
     * @param kernel weights by distance in records
     * @param cut gates from the near level beyond which a record is left out
     * @param patchCost weight lost per unit of patchiness
     * @param leastWeight below this sum of weights there is no level
     * @param ridge in square records, as for waves
     * @param flat a rise of fewer gates is taken for noise
     * @param margin gates that a height may lie outside the levels
     * @param marginPerWidth and more for each gate of the edge's width
     */
    record Wide(
            double[] kernel,
            double cut,
            double patchCost,
            double leastWeight,
            double ridge,
            double flat,
            double margin,
            double marginPerWidth) {}

    /**
     * Where a height stops being {@code good}.
     *
     * @param misfit 1 being that of speckle
     * @param deviation of the fit, in metres, on a moderate sea
     * @param noise as a share of the amplitude
     * @param outlier standard deviations from the neighbours
     * @param clutterError gates of error for each unit of clutter, which the fit's own deviation misses
     * @param patchError square gates of error for each unit of patchiness
     */
    record Limits(
            double misfit, double deviation, double noise, double outlier, Clutter clutterError, double patchError) {}
}
