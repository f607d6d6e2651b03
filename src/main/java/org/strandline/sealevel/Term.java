package org.strandline.sealevel;

import static java.lang.Double.NaN;

import java.util.List;
import org.strandline.waveform.Corrections;

/** The range corrections that have a choice of source. */
public enum Term {
    DRY(Source.MODEL, Source.WEATHER),
    WET(Source.RADIOMETER, Source.MODEL, Source.WEATHER, Source.VAPOUR),
    IONOSPHERE(Source.ALTIMETER, Source.GIM, Source.UNFILTERED);

    private final List<Source> sources;

    Term(Source... sources) {
        this.sources = List.of(sources);
    }

    /** Every source that gives this term, in the default order. */
    public List<Source> sources() {
        return sources;
    }

    /** The value from a source that comes with the product. */
    double inProduct(Source source, Corrections corrections) {
        return switch (source) {
            case MODEL -> this == DRY ? corrections.dry() : corrections.wetModel();
            case RADIOMETER -> corrections.wetRadiometer();
            case ALTIMETER -> corrections.ionoAltimeter();
            case GIM -> corrections.ionoModel();
            case UNFILTERED -> corrections.ionoUnfiltered();
            case WEATHER, VAPOUR -> NaN;
        };
    }
}
