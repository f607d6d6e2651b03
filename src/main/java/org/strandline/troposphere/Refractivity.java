package org.strandline.troposphere;

import org.strandline.math.Geo;
import org.strandline.math.Stats;

/** The constants and closed formulas of the neutral atmosphere. SI units; latitudes in degrees. */
public final class Refractivity {
    private static final double K1 = 0.776;
    private static final double K2 = 0.716;
    private static final double K3 = 3750;
    private static final double DRY_GAS = 287.06;
    private static final double VAPOUR_GAS = 461.495;
    private static final double K2_PRIME = K2 - K1 * DRY_GAS / VAPOUR_GAS;
    private static final double FREEZING = 273.16;

    private Refractivity() {}

    public static double hydrostaticDelay(double pressure, double latitude, double height) {
        return 1e-6
                * K1
                * DRY_GAS
                * pressure
                / (9.784 * (1 - 0.0026 * Math.cos(Math.toRadians(2 * latitude)) - 0.00028 * height / 1000));
    }

    /** Wet delay per metre of path. */
    static double wet(double vapourPressure, double temperature) {
        return 1e-6 * vapourPressure / temperature * (K2_PRIME + K3 / temperature);
    }

    /** From precipitable water in metres. The column's mean temperature follows Bevis et al. (1992, recalled). */
    public static double wetDelay(double precipitableWater, double surfaceTemperature) {
        return precipitableWater * 1e-3 * VAPOUR_GAS * (K2_PRIME + K3 / (70.2 + 0.72 * surfaceTemperature));
    }

    public static double vapourFromSpecific(double humidity, double pressure) {
        return humidity * pressure / (0.622 + 0.378 * humidity);
    }

    /** ECMWF's relative humidity is over water above freezing, over ice below -23 C, and mixed between (recalled). */
    public static double vapourFromRelative(double percent, double temperature) {
        double water = 611.21 * Math.exp(17.502 * (temperature - FREEZING) / (temperature - 32.19));
        double ice = 611.21 * Math.exp(22.587 * (temperature - FREEZING) / (temperature + 0.7));
        return percent / 100 * (ice + (water - ice) * Stats.square(Stats.clamp((temperature - 250.16) / 23, 0, 1)));
    }

    /** The height above sea level of a geopotential. */
    public static double height(double geopotential, double latitude) {
        double gravity = 9.80616 * (1 - 0.002637 * Math.cos(Math.toRadians(2 * latitude)));
        double radius = Geo.RADIUS_KM * 1000;
        return radius * geopotential / (gravity * radius - geopotential);
    }
}
