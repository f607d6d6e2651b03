package org.strandline.product;

import org.strandline.export.ResultTable;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;

/**
 * The heights and levels tables with the columns of 0.1.0.
 *
 * @deprecated it lacks the later columns; {@code strandline process} writes them all
 */
@Deprecated
public final class Tables {
    public static final String HEIGHTS =
            "mission,cycle,pass,time,latitude,longitude,coast_km,retracker,gate,range,ssh,water_level,surge,sla,swh,sigma0,"
                    + "uncertainty,repaired_gates,quality,flags,echo_class,reference_surface,dry_source,wet_source,iono_source,timeliness,baseline,recipe,version";
    public static final String LEVELS =
            "station,mission,cycle,pass,time,water_level,surge,uncertainty,count,quality,method,timeliness,simulated,recipe,version";

    private static final ResultTable<Height> HEIGHT_ROWS = org.strandline.export.Tables.HEIGHTS.upTo("version");
    private static final ResultTable<Level> LEVEL_ROWS = org.strandline.export.Tables.LEVELS.upTo("version");

    private Tables() {}

    public static String row(Height height) {
        return HEIGHT_ROWS.row(height);
    }

    public static String row(Level level) {
        return LEVEL_ROWS.row(level);
    }
}
