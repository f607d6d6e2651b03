package org.strandline.simulate;

import org.strandline.math.Geo;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.text.Times;

/**
 * One simulated overpass that flies from the sea onto land.
 *
 * @param time when the track crosses the shore, in microseconds since 1970
 * @param seed chooses the patches, ships, tracker motion and speckle; the shore depends on the pass number alone
 */
public record Scenario(
        Instrument instrument, int cycle, int pass, long time, Track track, Sea sea, long seed, Shore shore) {
    /** The repeat period of the Jason orbit, in microseconds. */
    public static final long CYCLE = 856_707_840_000L;

    /** Where the track crosses the shore, its heading (degrees from north), and its kilometres over sea and over land. */
    public record Track(double latitude, double longitude, double heading, double seaKm, double landKm) {
        /** On the Dutch coast, so that the invented shore lies near a real one on a map. */
        public static final Track DEFAULT = new Track(52.62, 4.615, 110, 45, 5);

        /** Latitude and longitude so many kilometres past the shore. */
        public double[] at(double km) {
            double arc = km / Geo.RADIUS_KM;
            double from = Math.toRadians(latitude);
            double bearing = Math.toRadians(heading);
            double to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
            double east = Math.atan2(
                    Math.sin(bearing) * Math.sin(arc) * Math.cos(from), Math.cos(arc) - Math.sin(from) * Math.sin(to));
            return new double[] {Math.toDegrees(to), Geo.wrap(longitude + Math.toDegrees(east))};
        }
    }

    /** Offshore wave height, surge and the height that the land rises to, in metres; and what spoils the echoes. */
    public record Sea(double swh, double surge, double hills, int calmPatches, int ships) {
        public static final Sea DEFAULT = new Sea(2, 0, 30, 3, 2);
    }

    public Scenario(Instrument instrument, int cycle, int pass, long time, Track track, Sea sea, long seed) {
        this(instrument, cycle, pass, time, track, sea, seed, Shore.PLAIN);
    }

    /** A Jason-3 pass on the default track. */
    public static Scenario of(int cycle, long time, Sea sea) {
        return new Scenario(Missions.instrument("jason-3/lrm"), cycle, 1, time, Track.DEFAULT, sea, cycle);
    }

    /** A semidiurnal ocean tide in metres. */
    public static double tide(long time) {
        return 0.35 * Math.sin(2 * Math.PI * time / (12.42 * Times.HOUR));
    }
}
