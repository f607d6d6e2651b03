package org.strandline.station;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.strandline.math.Geo;
import org.strandline.text.Lazy;

/** A place on the Earth. Positions are degrees. */
public sealed interface Area {
    boolean contains(double latitude, double longitude);

    /** Whether a straight track at this point, having been inside, can still come back in. */
    boolean surrounds(double latitude, double longitude);

    /** A circle that holds the whole area. */
    Circle bounds();

    /** The outer rings as latitude-longitude pairs; none for a circle. */
    List<List<double[]>> outlines();

    /** Everything within a distance of a point. */
    record Circle(double latitude, double longitude, double radiusKm) implements Area {
        @Override
        public boolean contains(double pointLatitude, double pointLongitude) {
            return Math.abs(pointLatitude - latitude) * Geo.KM_PER_DEGREE <= radiusKm
                    && distanceKm(pointLatitude, pointLongitude) <= radiusKm;
        }

        @Override
        public boolean surrounds(double pointLatitude, double pointLongitude) {
            return contains(pointLatitude, pointLongitude);
        }

        public double distanceKm(double pointLatitude, double pointLongitude) {
            return Geo.distanceKm(latitude, longitude, pointLatitude, pointLongitude);
        }

        @Override
        public Circle bounds() {
            return this;
        }

        @Override
        public List<List<double[]>> outlines() {
            return List.of();
        }
    }

    /** Polygons with edges straight in longitude and latitude, as in GeoJSON. Longitudes may run past 180. */
    final class Shape implements Area {
        private final Geometry geometry;
        private final Supplier<PreparedGeometry> inside;
        private final Supplier<PreparedGeometry> hull;
        private final Circle bounds;
        private final double middle;

        public Shape(Geometry geometry) {
            this.geometry = geometry;
            inside = new Lazy<>(() -> PreparedGeometryFactory.prepare(geometry));
            hull = new Lazy<>(() -> PreparedGeometryFactory.prepare(geometry.convexHull()));
            middle = geometry.getEnvelopeInternal().centre().x;
            Coordinate centre = geometry.getCentroid().getCoordinate();
            Coordinate[] edge = org.locationtech.jts.densify.Densifier.densify(geometry.getBoundary(), 1)
                    .getCoordinates();
            bounds = new Circle(
                    centre.y,
                    Geo.wrap(centre.x),
                    Arrays.stream(edge)
                            .mapToDouble(p -> Geo.distanceKm(centre.y, centre.x, p.y, p.x))
                            .max()
                            .orElse(0));
        }

        private boolean test(PreparedGeometry region, double latitude, double longitude) {
            return !Double.isNaN(latitude + longitude)
                    && region.intersects(geometry.getFactory()
                            .createPoint(new Coordinate(middle + Geo.wrap(longitude - middle), latitude)));
        }

        @Override
        public boolean contains(double latitude, double longitude) {
            return test(inside.get(), latitude, longitude);
        }

        @Override
        public boolean surrounds(double latitude, double longitude) {
            return test(hull.get(), latitude, longitude);
        }

        @Override
        public Circle bounds() {
            return bounds;
        }

        @Override
        public List<List<double[]>> outlines() {
            return IntStream.range(0, geometry.getNumGeometries())
                    .mapToObj(i -> ((Polygon) geometry.getGeometryN(i)).getExteriorRing())
                    .map(ring -> Arrays.stream(org.locationtech.jts.densify.Densifier.densify(ring, 30)
                                    .getCoordinates())
                            .map(p -> new double[] {p.y, Geo.wrap(p.x)})
                            .toList())
                    .toList();
        }
    }
}
