package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.strandline.station.GaugeSeries;
import org.strandline.text.CsvRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "gauge",
        description = "Read a gauge file of any known provider, and print time,level_m in UTC and metres.")
final class GaugeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Mixin
    private GaugeOptions options = new GaugeOptions();

    @Override
    void run() throws IOException {
        GaugeSeries series = options.read(file, this);
        writeTable(
                null,
                "time,level_m",
                row -> IntStream.range(0, series.times().length)
                        .forEach(i -> row.accept(new CsvRow()
                                .time(series.times()[i])
                                .number(series.levels()[i], 4)
                                .toString())));
    }
}
