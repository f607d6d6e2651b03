package org.strandline.gauge;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.strandline.product.Dataset;
import org.strandline.station.GaugeSeries;
import org.strandline.text.Node;
import org.strandline.text.Table;
import org.strandline.text.TextFile;

/** Reads a gauge file of any known provider, or a plain table. Missing, doubtful and bad readings are left out. */
public final class GaugeFile {
    /** What a file cannot say of itself: a unit (m, cm, mm, ft), the zone of times that name none, and which of several stations is meant. */
    public record Hints(String unit, @Nullable ZoneId zone, String station) {
        public static final Hints NONE = new Hints("", null, "");
    }

    private GaugeFile() {}

    /** The series in metres and UTC. {@code notes} hears of every assumption made. */
    public static GaugeSeries read(Path file, Hints hints, Consumer<String> notes) {
        Readings readings = new Readings(file.toString(), hints, notes);
        if (Dataset.isNetcdf(file)) {
            CopernicusGauge.read(file, readings);
            return readings.series();
        }
        String text = TextFile.read(file).stripTrailing();
        String start = text.substring(0, Math.min(text.length(), 8000)).stripLeading();
        refuseErrorReply(start, readings);
        if (start.startsWith("{")) {
            ProviderGauges.noaaJson(Node.json(file.toString(), text), readings);
        } else if (start.matches("(?s)#.*(FORMAT VERSION|NULL VALUE).*")) {
            ProviderGauges.gesla(text, readings);
        } else if (Pattern.compile("(?m)^\\s*\\d+\\) +\\d{4}/\\d\\d/\\d\\d")
                .matcher(start)
                .find()) {
            ProviderGauges.bodc(text, readings);
        } else {
            TableGauge.read(Table.split(file.toString(), text), readings);
        }
        return readings.series();
    }

    private static void refuseErrorReply(String start, Readings readings) {
        Matcher message = Pattern.compile(
                        "(?is)^\\{\\s*\"error\".*?\"message\"\\s*:\\s*\"([^\"]*)|^Error \\{.*?message=\"([^\"]*)|^(?:[^\\n]*\\n)?\\s*(Error\\b[^\\n]*)")
                .matcher(start);
        if (message.find()) {
            throw readings.error("this is the provider's error reply, not data: "
                    + Stream.of(1, 2, 3)
                            .map(message::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse("")
                            .strip());
        }
        if (start.startsWith("<")) {
            throw readings.error("this is a web page or XML, probably the provider's error reply, not gauge data");
        }
    }
}
