package org.strandline.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name grids. */
final class GridOptions {
    @Option(
            names = "--mss",
            paramLabel = "FILE",
            description = "A grid of the mean sea surface, used before the product's own.")
    @Nullable
    Path mss;

    @Option(
            names = "--mss-ellipsoid",
            paramLabel = "NAME",
            description = "topex or wgs84, for a grid that does not say.")
    String ellipsoid = "";

    @Option(
            names = "--tide-model",
            paramLabel = "DIR",
            description = "A global tide model, used before the product's own tide.")
    @Nullable
    Path tideModel;
}
