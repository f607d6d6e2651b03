package org.strandline.text;

import static java.lang.Double.NaN;

import java.util.Locale;

/** Units as people and providers spell them. */
@Internal
public final class Units {
    private Units() {}

    /** Metres in a unit of length; NaN for anything else. */
    public static double metres(String unit) {
        return switch (unit.strip().toLowerCase(Locale.ROOT).replaceAll("m[e\u00E8]t(er|re)s?$", "m")) {
            case "m" -> 1;
            case "dm", "decim" -> 0.1;
            case "cm", "centim" -> 0.01;
            case "mm", "millim" -> 0.001;
            case "km", "kilom" -> 1000;
            case "ft", "feet", "foot" -> 0.3048;
            case "inch", "inches" -> 0.0254;
            case "mi", "mile", "miles" -> 1609.344;
            case "nm", "nmi" -> 1852;
            case "fathom", "fathoms" -> 1.8288;
            default -> NaN;
        };
    }
}
