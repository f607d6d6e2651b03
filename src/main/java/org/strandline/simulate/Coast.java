package org.strandline.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.strandline.math.Stats;

/** The ground around a track: a winding shore, rising land, calm patches and ships. x runs along the track from the shore, in km. */
final class Coast {
    private static final double OBLIQUITY = 0.35;

    /** Water that is brighter than the rest, as where the wind is sheltered. */
    private record Patch(double x, double y, double radius, double gain) {}

    /** A point target; its strength is in gates of sea echo. */
    record Ship(double x, double y, double height, double strength) {}

    private final double hills;
    private final double phase;
    private final List<Patch> patches = new ArrayList<>();
    private final List<Ship> ships = new ArrayList<>();

    Coast(Scenario scenario, SplittableRandom random) {
        hills = scenario.sea().hills();
        phase = scenario.pass() * 2.4;
        for (int i = 0; i < scenario.sea().calmPatches(); i++) {
            double y = random.nextDouble(-4, 4);
            patches.add(new Patch(
                    shore(y) - random.nextDouble(0.5, 7), y, random.nextDouble(0.5, 1.4), random.nextDouble(2, 9)));
        }
        for (int i = 0; i < scenario.sea().ships(); i++) {
            ships.add(new Ship(
                    -random.nextDouble(4, 25),
                    random.nextDouble(-1.5, 1.5),
                    random.nextDouble(4, 13),
                    random.nextDouble(0.2, 0.9)));
        }
    }

    List<Ship> ships() {
        return ships;
    }

    private double shore(double y) {
        return OBLIQUITY * y + 0.5 * (FastMath.sin(y / 1.7 + phase) - Math.sin(phase));
    }

    /** Kilometres to the shore from a point of the track, negative inland. */
    double distance(double x) {
        double nearest = Math.abs(x) > 40
                ? Math.abs(x) / Math.hypot(1, OBLIQUITY)
                : IntStream.rangeClosed(-200, 200)
                        .mapToDouble(i -> Math.hypot(x - shore(i / 10.0), i / 10.0))
                        .min()
                        .orElse(0);
        return x > 0 ? -nearest : nearest;
    }

    /** Whether everything within a radius of this point of the track is plain sea. */
    boolean isOpenSea(double x, double radius) {
        return x < -(radius * (1 + OBLIQUITY) + 13);
    }

    /** Metres above the sea; negative for water. */
    double elevation(double x, double y) {
        double inland = x - shore(y);
        return inland <= 0
                ? -1
                : 1 + hills * inland / (inland + 3) * (1 + 0.5 * FastMath.sin(2.1 * x + phase) * FastMath.sin(1.3 * y));
    }

    /** The water's backscatter relative to the open sea's. */
    double brightness(double x, double y) {
        double brightness = 1;
        for (Patch patch : patches) {
            double spread = (Stats.square(x - patch.x()) + Stats.square(y - patch.y())) / Stats.square(patch.radius());
            brightness += spread < 8 ? patch.gain() * Math.exp(-spread) : 0;
        }
        return brightness;
    }
}
