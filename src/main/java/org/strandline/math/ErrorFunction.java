package org.strandline.math;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** The error function from a table, within 1e-9. Commons Math's is exact but too slow for a fit. */
public final class ErrorFunction {
    private static final int STEPS = 128;
    private static final int LIMIT = 6;
    private static final double[] VALUES = IntStream.rangeClosed(0, STEPS * LIMIT)
            .mapToDouble(i -> Erf.erf((double) i / STEPS))
            .toArray();
    private static final double[] SLOPES = IntStream.rangeClosed(0, STEPS * LIMIT)
            .mapToDouble(i -> 2 / Math.sqrt(Math.PI) * Math.exp(-Stats.square((double) i / STEPS)))
            .toArray();

    private ErrorFunction() {}

    public static double erf(double x) {
        double size = Math.abs(x);
        if (!(size < LIMIT)) {
            return Math.signum(x);
        }
        int i = (int) (size * STEPS + 0.5);
        double node = (double) i / STEPS;
        double d = size - node;
        return Math.copySign(VALUES[i] + SLOPES[i] * d * (1 - node * d + (2 * node * node - 1) * d * d / 3), x);
    }
}
