package org.strandline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.report.HtmlReport;
import org.strandline.report.Plot;
import org.strandline.retrack.Retrackers;
import org.strandline.simulate.ModelEcho;
import org.strandline.text.CsvRow;
import org.strandline.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sensitivity",
        description =
                "How the Brown waveform, and each retracker's gate, respond to epoch, wave height, off-nadir angle and skewness.")
final class SensitivityCommand extends Subcommand {
    private static final double USUAL_SWH = 2;

    @Option(
            names = "--mission",
            paramLabel = "NAME",
            description = "One with pulse-limited echoes. Default: ${DEFAULT-VALUE}.")
    private String mission = "jason-3";

    @Option(names = "--out", paramLabel = "FILE", description = "The table. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--plots", paramLabel = "FILE", description = "The plots, as HTML. Default: ${DEFAULT-VALUE}.")
    private Path plots = Path.of("sensitivity.html");

    /** One parameter's values, and the echo for each. */
    private record Sweep(String parameter, String label, double[] values, DoubleFunction<double[]> echo) {}

    @Override
    void run() throws IOException {
        checkOutput(output, List.of());
        checkOutput(plots, List.of());
        Instrument instrument = SimulateCommand.pulseLimited(mission);
        double gate = instrument.referenceGate();
        double widest = Math.toDegrees(instrument.beamAcross()) / 1.29;
        List<Sweep> sweeps = List.of(
                new Sweep(
                        "epoch_gates",
                        "Epoch (gates from the reference)",
                        new double[] {-4, -2, -0.5, 0, 0.5, 2, 4},
                        value -> ModelEcho.brown(instrument, gate + value, USUAL_SWH, 0, 0)),
                new Sweep(
                        "swh_m",
                        "Wave height (m)",
                        new double[] {0, 1, 2, 4, 6, 8, 12},
                        value -> ModelEcho.brown(instrument, gate, value, 0, 0)),
                new Sweep(
                        "off_nadir_deg",
                        "Off-nadir angle (degrees)",
                        IntStream.rangeClosed(0, 6)
                                .mapToDouble(i -> Math.rint(10 * i * widest) / 100)
                                .toArray(),
                        value -> ModelEcho.brown(instrument, gate, USUAL_SWH, value, 0)),
                new Sweep(
                        "skewness",
                        "Skewness",
                        new double[] {-0.2, -0.1, 0, 0.1, 0.2, 0.3},
                        value -> ModelEcho.brown(instrument, gate, USUAL_SWH, 0, value)));
        HtmlReport page = new HtmlReport("Sensitivity of " + instrument.mission() + " echoes")
                .paragraph(
                        "Brown echoes without speckle, at 2 m waves unless those are varied. The coastal retracker expects the true sinc-squared point response, so these Gaussian ones offset it slightly.");
        List<String> rows = new ArrayList<>();
        sweeps.forEach(sweep -> sweep(sweep, instrument, page, rows));
        writeTable(output, "parameter,value,retracker,gate,height_error_m", rows::forEach);
        replace(plots, page::write);
        note("the plots are in " + plots);
    }

    private static void sweep(Sweep sweep, Instrument instrument, HtmlReport page, List<String> rows) {
        Plot shapes = new Plot("The waveform", "Gate", "Power (share of the amplitude)");
        Plot errors = new Plot("Each retracker's error", sweep.label(), "Height error (m)");
        Arrays.stream(sweep.values())
                .forEach(value -> shapes.line(Numbers.plain(value), sweep.echo().apply(value)));
        for (String retracker : Retrackers.names()) {
            if (Retrackers.suits(retracker, EchoMode.LRM)
                    && !List.of("tracker", Retrackers.AGENCY).contains(retracker)) {
                errors.line(
                        retracker,
                        sweep.values(),
                        Arrays.stream(sweep.values())
                                .map(value -> {
                                    double found = ModelEcho.retrack(
                                                    retracker,
                                                    instrument,
                                                    sweep.echo().apply(value))
                                            .gate();
                                    double error = (instrument.referenceGate()
                                                    + ("epoch_gates".equals(sweep.parameter()) ? value : 0)
                                                    - found)
                                            * instrument.gateLength();
                                    rows.add(new CsvRow()
                                            .word(sweep.parameter())
                                            .number(value, 2)
                                            .word(retracker)
                                            .number(found, 4)
                                            .number(error, 4)
                                            .toString());
                                    return error;
                                })
                                .toArray());
            }
        }
        page.heading(sweep.label()).plot(shapes).plot(errors);
    }
}
