package org.strandline.troposphere;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.strandline.math.Geo;
import org.strandline.math.Stats;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;

/** The nodes of a latitude-longitude grid, evenly spaced, in either direction and either longitude convention. */
public final class Grid {
    private static final double EDGE = 1e-3;

    /** One node, by its indices. */
    public record Cell(int row, int column) {}

    private final double[] latitudes;
    private final double[] longitudes;
    private final double latitudeStep;
    private final double longitudeStep;
    private final boolean global;

    public Grid(double[] latitudes, double[] longitudes) {
        this.latitudes = latitudes.clone();
        this.longitudes = longitudes.clone();
        latitudeStep = step(latitudes);
        longitudeStep = step(longitudes);
        global = Math.abs(Math.abs(longitudeStep) * longitudes.length - 360) < 0.01;
    }

    private static double step(double[] axis) {
        if (axis.length < 2) {
            throw new InputException("the weather grid needs at least two latitudes and two longitudes");
        }
        double[] steps = IntStream.range(1, axis.length)
                .mapToDouble(i -> Geo.wrap(axis[i] - axis[i - 1]))
                .toArray();
        double mean = Stats.mean(steps);
        if (!(Stats.deviation(steps) < 0.02 * Math.abs(mean))) {
            throw new InputException("the weather grid is not evenly spaced");
        }
        return mean;
    }

    public int rows() {
        return latitudes.length;
    }

    public int columns() {
        return longitudes.length;
    }

    public double latitude(Cell cell) {
        return latitudes[cell.row()];
    }

    public double longitude(Cell cell) {
        return longitudes[cell.column()];
    }

    private double row(double latitude) {
        return (latitude - latitudes[0]) / latitudeStep;
    }

    private double column(double longitude) {
        double around = 360 / Math.abs(longitudeStep);
        double column = (longitude - longitudes[0]) / longitudeStep;
        return column - around * Math.floor((column + EDGE) / around);
    }

    public boolean covers(double latitude, double longitude) {
        return row(latitude) >= -EDGE
                && row(latitude) <= rows() - 1 + EDGE
                && column(longitude) <= (global ? columns() : columns() - 1 + EDGE);
    }

    /** The nodes around a point that the grid covers: its cell's corners, and {@code rings} more rings of nodes. */
    public List<Cell> around(double latitude, double longitude, int rings) {
        int row = (int) Stats.clamp(row(latitude), 0, rows() - 2);
        int column = (int) Stats.clamp(column(longitude), 0, columns() - (global ? 1 : 2));
        List<Cell> cells = new ArrayList<>();
        for (int i = Math.max(0, row - rings); i <= Math.min(rows() - 1, row + 1 + rings); i++) {
            for (int j = column - rings; j <= column + 1 + rings; j++) {
                if (global || j >= 0 && j < columns()) {
                    cells.add(new Cell(i, Math.floorMod(j, columns())));
                }
            }
        }
        return cells;
    }

    /** Ordinary-kriging weights of some nodes for a point. */
    public double[] weights(List<Cell> cells, double latitude, double longitude) {
        // Flat coordinates are enough over a few cells. The floor keeps nodes at a pole apart.
        double shrink = Math.max(0.01, Math.cos(Math.toRadians(latitude)));
        double[] east = new double[cells.size()];
        double[] north = new double[cells.size()];
        for (int i = 0; i < east.length; i++) {
            east[i] = Geo.wrap(longitude(cells.get(i)) - longitude) * shrink;
            north[i] = latitude(cells.get(i)) - latitude;
        }
        return Kriging.weights(east, north);
    }

    @Override
    public String toString() {
        return "latitude " + Numbers.fixed(latitudes[0], 2) + " to " + Numbers.fixed(latitudes[rows() - 1], 2)
                + ", longitude " + Numbers.fixed(longitudes[0], 2) + " to "
                + Numbers.fixed(longitudes[columns() - 1], 2);
    }
}
