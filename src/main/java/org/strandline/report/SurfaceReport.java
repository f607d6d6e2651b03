package org.strandline.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.retrack.Retrack;
import org.strandline.simulate.FacetEcho;
import org.strandline.simulate.ModelEcho;
import org.strandline.simulate.SeaSurface;
import org.strandline.simulate.Spectrum;
import org.strandline.text.Numbers;

/** Draws a simulated sea surface and its echo, linear and choppy, and measures what the choppiness does. */
public final class SurfaceReport {
    private static final int SIZE = 512;
    private static final int ECHOES = 100;

    private SurfaceReport() {}

    /** Writes the page and gives its table: a quantity, its linear value and its choppy value a row. */
    public static List<List<String>> write(Path file, Spectrum spectrum, Instrument instrument, long seed)
            throws IOException {
        SeaSurface surface = new SeaSurface(spectrum, SIZE, seed);
        List<SeaSurface.Facets> facets = List.of(surface.facets(false), surface.facets(true));
        List<double[]> echoes = List.of(
                FacetEcho.mean(spectrum, false, instrument, ECHOES, seed),
                FacetEcho.mean(spectrum, true, instrument, ECHOES, seed));
        List<Retrack> fits = echoes.stream()
                .map(echo -> ModelEcho.retrack("brown-slope", instrument, echo))
                .toList();
        IntToDoubleFunction seen =
                i -> 100 * (instrument.referenceGate() - fits.get(i).gate()) * instrument.gateLength();
        List<List<String>> table = List.of(
                row("wave height of the spectrum (m)", i -> spectrum.swh()),
                row(
                        "wave height of the surface (m)",
                        i -> 4 * Stats.deviation(facets.get(i).height())),
                row("wave height from the echo (m)", i -> fits.get(i).swh()),
                row("mean level (cm)", i -> 100 * facets.get(i).meanLevel()),
                row("level from the echo (cm)", seen),
                row(
                        "range bias against the mean level (cm)",
                        i -> 100 * facets.get(i).meanLevel() - seen.applyAsDouble(i)),
                row("RMS slope along the wind", i -> Stats.rms(facets.get(i).slopeX())),
                row("backscatter from the facets (dB)", i -> 10 * Math.log10(FacetEcho.backscatter(facets.get(i), 0))),
                row("backscatter by Kirchhoff (dB)", i -> 10 * Math.log10(FacetEcho.kirchhoff(facets.get(i), 0))));
        double[] heights = Arrays.copyOf(facets.get(0).height(), SIZE / 3);
        double[] along = IntStream.range(0, heights.length)
                .mapToDouble(i -> i * surface.spacing())
                .toArray();
        double[] shift = surface.displacementX();
        List<double[]> velocities = surface.velocities();
        double[] brown = ModelEcho.brown(instrument, instrument.referenceGate(), spectrum.swh(), 0, 0);
        new HtmlReport("Simulated sea at " + Numbers.fixed(spectrum.wind(), 1) + " m/s wind")
                .image(
                        facets.get(0).height(),
                        SIZE,
                        0.6 * spectrum.swh(),
                        "The surface, " + Numbers.fixed(SIZE * surface.spacing(), 0)
                                + " m a side, wind from the left. Dark is " + Numbers.fixed(0.6 * spectrum.swh(), 2)
                                + " m below the mean and white as much above.")
                .plot(new Plot("A cut along the wind", "Distance (m)", "Height (m)")
                        .line("linear", along, heights)
                        .line(
                                "choppy",
                                IntStream.range(0, along.length)
                                        .mapToDouble(i -> along[i] + shift[i])
                                        .toArray(),
                                heights))
                .plot(new Plot("Orbital velocities on that cut", "Distance (m)", "Velocity (m/s)")
                        .line("along the wind", along, velocities.get(0))
                        .line("across", along, velocities.get(1))
                        .line("upwards", along, velocities.get(2)))
                .plot(new Plot(
                                "Mean facet echo of " + ECHOES + " surfaces, " + instrument.mission(),
                                "Gate",
                                "Power (share of the peak)")
                        .line("linear", echoes.get(0))
                        .line("choppy", echoes.get(1))
                        .line(
                                "Brown model",
                                Arrays.stream(brown)
                                        .map(power -> power / Stats.max(brown))
                                        .toArray()))
                .table(List.of("Quantity", "Linear", "Choppy"), table)
                .write(file);
        return table;
    }

    private static List<String> row(String name, IntToDoubleFunction value) {
        return List.of(name, Numbers.fixed(value.applyAsDouble(0), 3), Numbers.fixed(value.applyAsDouble(1), 3));
    }
}
