package org.strandline.tide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.strandline.math.Stats;
import org.strandline.text.Internal;

/**
 * Infers minor constituents. The sea's response to the tidal potential changes smoothly with frequency, so a missing one takes
 * that of its large neighbours, interpolated.
 */
@Internal
public final class Admittance {
    /** Large enough to tell the response. P1 and K2 lie too close to K1 and S2 to tell its slope. */
    private static final List<String> MAJORS = List.of("Q1", "O1", "K1", "N2", "M2", "S2");
    /** Beyond the outermost major, the line is followed for at most this share of the distance to the next. */
    private static final double FARTHEST = 1;

    /** A minor constituent's complex amplitude has this share of a major's. */
    public record Share(Constituent minor, Constituent major, double share) {}

    private Admittance() {}

    /** The shares of every constituent that can be inferred and is not among the known. */
    public static List<Share> of(Collection<Constituent> known) {
        List<Share> shares = new ArrayList<>();
        for (Constituent minor : Constituent.all()) {
            List<Constituent> majors = known.stream()
                    .filter(major -> MAJORS.contains(major.name()) && major.species() == minor.species())
                    .sorted(Comparator.comparingDouble(Constituent::speed))
                    .toList();
            if (known.contains(minor) || minor.equilibrium() == 0 || majors.isEmpty()) {
                continue;
            }
            int above = (int) Stats.clamp(
                    majors.stream()
                            .filter(major -> major.speed() < minor.speed())
                            .count(),
                    Math.min(1, majors.size() - 1),
                    majors.size() - 1);
            Constituent high = majors.get(above);
            Constituent low = majors.get(Math.max(0, above - 1));
            double along = low == high
                    ? 1
                    : Stats.clamp(
                            (minor.speed() - low.speed()) / (high.speed() - low.speed()), -FARTHEST, 1 + FARTHEST);
            shares.add(new Share(minor, low, (1 - along) * minor.equilibrium() / low.equilibrium()));
            shares.add(new Share(minor, high, along * minor.equilibrium() / high.equilibrium()));
        }
        return shares;
    }

    /** Each known constituent's wave, with those of the minors that it stands for: cosines and sines in turn. */
    public static double[] waves(List<Constituent> known, List<Share> shares, long time) {
        Sky sky = new Sky(time);
        double[] waves = new double[2 * known.size()];
        for (int i = 0; i < known.size(); i++) {
            System.arraycopy(known.get(i).wave(sky), 0, waves, 2 * i, 2);
        }
        for (Share share : shares) {
            double[] wave = share.minor().wave(sky);
            int at = 2 * known.indexOf(share.major());
            waves[at] += share.share() * wave[0];
            waves[at + 1] += share.share() * wave[1];
        }
        return waves;
    }
}
