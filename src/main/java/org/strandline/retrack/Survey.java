package org.strandline.retrack;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.stream.IntStream;
import org.strandline.echogram.Reference;
import org.strandline.echogram.Window;
import org.strandline.math.Stats;

/** What the rolling echogram says about each record of the middle block, before that record's own final fit. */
final class Survey {
    private static final int NEIGHBOURS = (int) Tune.d("nb", 7);
    private static final double[] WAVE_KERNEL = kernel(Tune.d("wk", 16));
    private static final double[] CLUTTER_KERNEL = kernel(Tune.d("ck", 3));
    private static final double WG = Tune.d("wg", 1.2), W0 = Tune.d("w0", 0.04), LG = Tune.d("lg", 0.5), L0 = Tune.d("l0", 0.001), DIRTY = Tune.d("dirty", 0.5);

    private final Window window;
    private final Edge[] edges;
    private final boolean[] clean;
    private final double[] levels;
    private final double[][] powers;
    private final Comparison[] comparisons;
    private final SeaReference reference;
    private final double[] scratch = new double[2 * NEIGHBOURS];

    private Survey(Window window) {
        this.window = window;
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
        reference = new SeaReference(looks, window.instrument());
    }

    static Survey of(Window window) { return window.memo().get(Survey.class, () -> new Survey(window)); }

    private static double[] kernel(double width) {
        return IntStream.rangeClosed(0, (int) (2.5 * width)).mapToDouble(d -> Math.exp(-0.5 * Stats.square(d / width))).toArray();
    }

    Edge firstEdge(int row) { return edges[row]; }

    double[] power(int row) { return powers[row]; }

    SeaReference reference() { return reference; }

    /** The median level of the records on one side (-1 or 1) of a row; NaN if too few have one. */
    double sideLevel(int row, int side) {
        int count = 0;
        for (int other = row + side; other >= 0 && other < levels.length && Math.abs(other - row) <= NEIGHBOURS; other += side) {
            if (!Double.isNaN(levels[other])) { scratch[count++] = levels[other]; }
        }
        return count < 3 ? NaN : Stats.medianInPlace(scratch, count);
    }

    /** The row against the reference, which is laid on the row's own edge. */
    Comparison comparison(int row) {
        if (comparisons[row] == null) { comparisons[row] = reference.compare(powers[row], edges[row], clean[row]); }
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
        double centre = NaN;
        double trend = 0;
        for (int round = 0; round < 2; round++) {
            double total = 0;
            double sumX = 0;
            double sumXx = 0;
            double sumY = 0;
            double sumXy = 0;
            int count = 0;
            for (int other = from; other < to; other++) {
                Edge edge = edges[other];
                if (edge.found()) {
                    int x = other - row;
                    // The relative deviation does not depend on the estimate's own error, as the absolute one does.
                    double relative = edge.varianceDeviation() / (edge.variance() + 0.7);
                    double weight = WAVE_KERNEL[Math.abs(x)] * (clean[other] ? 1 : DIRTY) / (relative * relative + 0.01);
                    double miss = (edge.variance() - centre - trend * x) / ((Math.max(0, centre) + 0.7) * 3 * relative);
                    weight /= round == 0 ? 1 + Stats.square(Math.max(0, edge.misfit() - 1.5)) : 1 + Stats.square(miss * miss);
                    total += weight;
                    sumX += weight * x;
                    sumXx += weight * x * x;
                    sumY += weight * edge.variance();
                    sumXy += weight * x * edge.variance();
                    count++;
                }
            }
            if (count < Reference.FEWEST) { return NaN; }
            trend = (sumXy - sumX * sumY / total) / (sumXx - sumX * sumX / total + total * reach);
            centre = (sumY - trend * sumX) / total;
        }
        return Math.max(0, centre);
    }

    /** The clutter at a row, pooled with its neighbours, which see the same land and calm water at other delays. */
    Clutter clutter(int row) {
        double total = 0;
        double water = 0;
        double land = 0;
        for (int other = Math.max(0, row - CLUTTER_KERNEL.length + 1); other < Math.min(edges.length, row + CLUTTER_KERNEL.length); other++) {
            if (edges[other].found()) {
                double weight = CLUTTER_KERNEL[Math.abs(other - row)];
                total += weight;
                water += weight * comparison(other).unevenness();
                land += weight * comparison(other).background();
            }
        }
        water /= total;
        land /= total;
        return new Clutter(water > W0 * W0 ? Math.min(1, WG * Math.sqrt(water)) : 0, land > L0 ? Math.min(0.2, LG * land) : 0);
    }
}
