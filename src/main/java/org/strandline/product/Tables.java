package org.strandline.product;

import java.util.stream.Collectors;
import org.strandline.sealevel.Height;
import org.strandline.sealevel.SeaLevel;
import org.strandline.station.Level;
import org.strandline.text.CsvRow;
import org.strandline.text.Labels;
import org.strandline.waveform.Origin;

/** The columns of the heights and levels tables. */
public final class Tables {
    public static final String HEIGHTS =
            "mission,cycle,pass,time,latitude,longitude,coast_km,retracker,gate,range,ssh,water_level,surge,sla,swh,sigma0,"
                    + "uncertainty,repaired_gates,quality,flags,echo_class,reference_surface,dry_source,wet_source,iono_source,timeliness,baseline,recipe,version";
    public static final String LEVELS =
            "station,mission,cycle,pass,time,water_level,surge,uncertainty,count,quality,method,timeliness,simulated,recipe,version";

    private Tables() {}

    public static String row(Height height) {
        Origin origin = height.origin();
        SeaLevel sea = height.sea();
        return new CsvRow()
                .word(origin.mission())
                .number(origin.cycle(), 0)
                .number(origin.pass(), 0)
                .time(height.time())
                .number(height.latitude(), 6)
                .number(height.longitude(), 6)
                .number(height.coastKm(), 3)
                .word(height.retracker())
                .number(height.gate(), 4)
                .number(height.range(), 4)
                .number(sea.ssh(), 4)
                .number(sea.waterLevel(), 4)
                .number(sea.surge(), 4)
                .number(sea.sla(), 4)
                .number(height.swh(), 3)
                .number(height.sigma0(), 2)
                .number(height.uncertainty(), 4)
                .number(height.repairedGates(), 0)
                .word(Labels.of(height.quality()))
                .word(height.flags().stream().map(Labels::of).collect(Collectors.joining(" ")))
                .word(Labels.of(height.echoClass()))
                .word(sea.referenceSurface())
                .word(sea.drySource())
                .word(sea.wetSource())
                .word(sea.ionoSource())
                .word(Labels.of(origin.timeliness()))
                .text(origin.baseline())
                .text(height.recipe())
                .word(height.version())
                .toString();
    }

    public static String row(Level level) {
        Origin origin = level.origin();
        return new CsvRow()
                .text(level.station())
                .word(origin.mission())
                .number(origin.cycle(), 0)
                .number(origin.pass(), 0)
                .time(level.time())
                .number(level.waterLevel(), 4)
                .number(level.surge(), 4)
                .number(level.uncertainty(), 4)
                .number(level.count(), 0)
                .word(Labels.of(level.quality()))
                .word(level.method())
                .word(Labels.of(origin.timeliness()))
                .word(String.valueOf(origin.simulated()))
                .text(level.recipe())
                .word(level.version())
                .toString();
    }
}
