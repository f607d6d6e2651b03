package org.strandline.troposphere;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;

/**
 * The air above one grid node, by cubic splines in height. The lowest level, 1000 hPa, often lies above the sea, so the
 * column is continued downwards, as far as {@link #DEEPEST} and no further.
 */
public final class Column {
    /** Metres below the lowest level. */
    public static final double DEEPEST = 1000;

    private final double latitude;
    private final double[] heights;
    private final PolynomialSplineFunction logPressure;
    private final PolynomialFunction[] wetPerMetre;
    private final double[] wetAbove;

    /** Levels from the lowest up: metres, pascals, kelvins and pascals. */
    public Column(
            double latitude, double[] heights, double[] pressures, double[] temperatures, double[] vapourPressures) {
        int levels = heights.length;
        double[] logs = new double[levels];
        double[] wet = new double[levels];
        for (int i = 0; i < levels; i++) {
            logs[i] = Math.log(pressures[i]);
            wet[i] = Refractivity.wet(Math.max(0, vapourPressures[i]), temperatures[i]);
            if (!Double.isFinite(logs[i] + wet[i] + heights[i]) || i > 0 && heights[i] <= heights[i - 1]) {
                throw new InputException("the weather file has missing or disordered values here");
            }
        }
        this.latitude = latitude;
        this.heights = heights;
        logPressure = new SplineInterpolator().interpolate(heights, logs);
        wetPerMetre = new SplineInterpolator().interpolate(heights, wet).getPolynomials();
        wetAbove = new double[levels];
        for (int i = levels - 2; i >= 0; i--) {
            wetAbove[i] = wetAbove[i + 1] + wetBetween(i, heights[i]);
        }
    }

    /** From a height up to the level above piece {@code i}, by Simpson's rule, which is exact for a cubic. */
    private double wetBetween(int i, double height) {
        double low = height - heights[i];
        double high = heights[i + 1] - heights[i];
        return (high - low)
                / 6
                * (wetPerMetre[i].value(low) + 4 * wetPerMetre[i].value((low + high) / 2) + wetPerMetre[i].value(high));
    }

    public Delay at(double height) {
        double lowest = heights[0];
        if (!(height >= lowest - DEEPEST && height < heights[heights.length - 1])) {
            throw new InputException("the height " + Numbers.fixed(height, 0)
                    + " m is outside the weather file's levels (" + Numbers.fixed(lowest - DEEPEST, 0) + " to "
                    + Numbers.fixed(heights[heights.length - 1], 0) + " m)");
        }
        if (height < lowest) {
            double fall = (logPressure.value(heights[1]) - logPressure.value(lowest)) / (heights[1] - lowest);
            double pressure = Math.exp(logPressure.value(lowest) + fall * (height - lowest));
            return new Delay(
                    Refractivity.hydrostaticDelay(pressure, latitude, height),
                    wetAbove[0] + (lowest - height) * wetPerMetre[0].value(0));
        }
        int above = 1;
        while (heights[above] <= height) {
            above++;
        }
        return new Delay(
                Refractivity.hydrostaticDelay(Math.exp(logPressure.value(height)), latitude, height),
                wetAbove[above] + wetBetween(above - 1, height));
    }
}
