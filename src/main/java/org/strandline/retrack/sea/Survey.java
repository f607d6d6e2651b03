package org.strandline.retrack.sea;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.strandline.echogram.Reference;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Waveform;

/** What the rolling echogram says about each record of the middle block, before that record's own final fit. */
final class Survey {
    private static final int NEIGHBOURS = 7;
    private static final int FEWEST_PAIRS = 20;
    private static final double[] WAVE_KERNEL = kernel(18);
    private static final double[] CLUTTER_KERNEL = kernel(4);
    /** Below these, what looks like clutter is speckle. */
    private static final Clutter FAINTEST = new Clutter(0.055, 0.002);
    /** From what the comparisons measure to the fit's priors; set on simulated coasts. */
    private static final Clutter GAIN = new Clutter(1, 0.7);

    /** In square records; it holds the line level where it rests on a short stretch. */
    private static final double RIDGE = 100;

    /** Added to surface variances, in square gates, so that ratios of them stay finite on a calm sea. */
    private static final double CALM = 0.7;

    private final Edge[] edges;
    private final boolean[] clean;
    private final double[] levels;
    private final double[] worth;
    private final double[][] powers;
    private final Comparison[] comparisons;
    private final SeaReference reference;
    private final double[] scratch = new double[2 * NEIGHBOURS];

    private double scatter = NaN;

    private Survey(Window window) {

        int rows = window.rows().size();
        edges = new Edge[rows];
        clean = new boolean[rows];
        levels = new double[rows];
        powers = new double[rows][];
        comparisons = new Comparison[rows];
        List<FirstLook> looks = window.blocks().stream().map(FirstLook::of).toList();
        int row = 0;
        for (FirstLook look : looks) {
            int size = look.edges().length;
            System.arraycopy(look.edges(), 0, edges, row, size);
            System.arraycopy(look.clean(), 0, clean, row, size);
            System.arraycopy(look.levels(), 0, levels, row, size);
            System.arraycopy(look.powers(), 0, powers, row, size);
            row += size;
        }
        worth = new double[rows];
        Arrays.setAll(worth, i -> worth(window.rows().get(i), edges[i]));
        reference = new SeaReference(looks, window.instrument());
    }

    static Survey of(Window window) {
        return window.memo().get(Survey.class, () -> new Survey(window));
    }

    private static double[] kernel(double width) {
        return IntStream.rangeClosed(0, (int) (2.5 * width))
                .mapToDouble(d -> Math.exp(-0.5 * Stats.square(d / width)))
                .toArray();
    }

    Edge firstEdge(int row) {
        return edges[row];
    }

    double[] power(int row) {
        return powers[row];
    }

    SeaReference reference() {
        return reference;
    }

    /** The median level of the records on one side (-1 or 1) of a row; NaN if too few have one. */
    double sideLevel(int row, int side) {
        int count = 0;
        for (int other = row + side;
                other >= 0 && other < levels.length && Math.abs(other - row) <= NEIGHBOURS;
                other += side) {
            if (!Double.isNaN(levels[other])) {
                scratch[count++] = levels[other];
            }
        }
        return count < 3 ? NaN : Stats.medianInPlace(scratch, count);
    }

    /**
     * How far the levels of clean records scatter, in gates. Swell and a restless tracker add to what speckle explains.
     */
    double scatter() {
        if (Double.isNaN(scatter)) {
            int lag = (NEIGHBOURS + 1) / 2;
            double[] changes = new double[levels.length];
            int count = 0;
            for (int row = lag; row < levels.length; row++) {
                double change = Math.abs(levels[row] - levels[row - lag]);
                if (clean[row] && clean[row - lag] && !Double.isNaN(change)) {
                    changes[count++] = change;
                }
            }
            scatter =
                    count < FEWEST_PAIRS ? 0 : Stats.MAD_TO_SIGMA * Stats.medianInPlace(changes, count) / Math.sqrt(2);
        }
        return scatter;
    }

    /** The row against the reference, which is laid on the row's own edge. */
    Comparison comparison(int row) {
        if (comparisons[row] == null) {
            comparisons[row] = reference.compare(powers[row], edges[row], clean[row]);
        }
        return comparisons[row];
    }

    /**
     * The sea's surface variance at a row, from a robust line through the neighbours' estimates. A line, because waves
     * shoal towards the shore. NaN if too few neighbours have one.
     */
    double variance(int row) {
        int reach = WAVE_KERNEL.length - 1;
        int from = Math.max(0, row - reach);
        int to = Math.min(edges.length, row + reach + 1);
        // Clutter widens an edge, sometimes enormously, so the line starts from a harmonic mean.
        double total = 0;
        double inverse = 0;
        int count = 0;
        for (int other = from; other < to; other++) {
            if (worth[other] > 0) {
                double weight = WAVE_KERNEL[Math.abs(other - row)] * worth[other];
                total += weight;
                inverse += weight / (edges[other].variance() + CALM);
                count++;
            }
        }
        return count < Reference.FEWEST ? NaN : Math.max(0, line(row, from, to, total / inverse - CALM));
    }

    private double line(int row, int from, int to, double start) {
        double scale = 1 / Stats.square(start + CALM);
        double total = 0;
        double sumX = 0;
        double sumXx = 0;
        double sumY = 0;
        double sumXy = 0;
        for (int other = from; other < to; other++) {
            if (worth[other] > 0) {
                int x = other - row;
                double variance = edges[other].variance();
                double weight = WAVE_KERNEL[Math.abs(x)]
                        * worth[other]
                        / (1 + Stats.square(Stats.square(variance - start) * scale));
                total += weight;
                sumX += weight * x;
                sumXx += weight * x * x;
                sumY += weight * variance;
                sumXy += weight * x * variance;
            }
        }
        double trend = (sumXy - sumX * sumY / total) / (sumXx - sumX * sumX / total + total * RIDGE);
        return (sumY - trend * sumX) / total;
    }

    /** The weight of a record's wave height. Its relative deviation, unlike the absolute one, is free of its own error. */
    private static double worth(Waveform record, Edge edge) {
        if (!edge.found() || record.surface() == Surface.LAND) {
            return 0;
        }
        double relative = edge.varianceDeviation() / (edge.variance() + CALM);
        return 1 / (relative * relative + 0.01) / (1 + Stats.square(Math.max(0, edge.misfit() - 1.5)));
    }

    /** The trailing slope of the clean neighbours, which mispointing and the altitude set; else the record's own. */
    double slope(int row) {
        double total = 1e-6;
        double sum = total * edges[row].slope();
        for (int other = Math.max(0, row - NEIGHBOURS); other < Math.min(edges.length, row + NEIGHBOURS + 1); other++) {
            if (clean[other]) {
                total++;
                sum += edges[other].slope();
            }
        }
        return sum / total;
    }

    /** The clutter at a row, pooled with its neighbours, which see the same land and calm water at other delays. */
    Clutter clutter(int row) {
        double total = 0;
        double water = 0;
        double land = 0;
        for (int other = Math.max(0, row - CLUTTER_KERNEL.length + 1);
                other < Math.min(edges.length, row + CLUTTER_KERNEL.length);
                other++) {
            if (edges[other].found()) {
                double weight = CLUTTER_KERNEL[Math.abs(other - row)];
                total += weight;
                water += weight * comparison(other).unevenness();
                land += weight * comparison(other).background();
            }
        }
        water = Math.sqrt(water / total);
        land /= total;
        return new Clutter(
                water > FAINTEST.water() ? Math.min(1, GAIN.water() * water) : 0,
                land > FAINTEST.land() ? Math.min(0.2, GAIN.land() * land) : 0);
    }
}
