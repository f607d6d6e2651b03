package org.strandline.math;

/** Positions on a sphere, good to 0.5 % in distance. Angles are degrees. */
public final class Geo {
    public static final double RADIUS_KM = 6371.0088;
    public static final double KM_PER_DEGREE = Math.toRadians(RADIUS_KM);

    private Geo() {}

    /** The same longitude, from -180 up to 180. */
    public static double wrap(double longitude) {
        return longitude - 360 * Math.floor((longitude + 180) / 360);
    }

    public static double distanceKm(double latitudeA, double longitudeA, double latitudeB, double longitudeB) {
        double north = Math.sin(Math.toRadians(latitudeB - latitudeA) / 2);
        double east = Math.sin(Math.toRadians(longitudeB - longitudeA) / 2);
        double chord =
                north * north + Math.cos(Math.toRadians(latitudeA)) * Math.cos(Math.toRadians(latitudeB)) * east * east;
        return 2 * RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord)));
    }

    /** What to add to a height above the TOPEX ellipsoid to have it above WGS84, in metres. */
    public static double topexToWgs84(double latitude) {
        return -0.7 - 0.013682 * Stats.square(Math.sin(Math.toRadians(latitude)));
    }
}
