package org.strandline.waveform;

/** A remark on a height, with the best quality that the height can then have. */
public enum Flag {
    INVALID_WAVEFORM(Quality.BAD, "The waveform is zeros, flat, fill or NaN."),
    NO_RANGE(Quality.BAD, "The record lacks the tracker range, or the agency range that was to be used."),
    NO_POSITION(Quality.BAD, "The record lacks its latitude, longitude or altitude."),
    UNSUITED_RETRACKER(Quality.BAD, "The retracker is not made for this type of echo."),
    FIT_FAILED(Quality.BAD, "The retracker found no leading edge, or did not converge."),
    LAND(Quality.BAD, "The product puts the record on land, and no inland station covers it."),
    ICE(Quality.SUSPECT, "The product puts the record on continental ice."),
    POOR_FIT(Quality.SUSPECT, "The echo differs from the model by far more than speckle."),
    SATURATED(Quality.SUSPECT, "The top of a peaky echo is clipped."),
    UNCERTAIN(Quality.SUSPECT, "Contamination leaves the leading edge too loosely determined."),
    OUTLIER(Quality.SUSPECT, "The height agrees neither with the records before it nor with those after it."),
    AGENCY_UNUSED(Quality.SUSPECT, "The range is the agency's, which left it out of its own 1 Hz mean."),
    NOT_OCEAN_ECHO(Quality.SUSPECT, "The echo is not that of a sea surface under the satellite."),
    SPOILT_CORRECTION(
            Quality.SUSPECT, "Near land, only the radiometer or the dual-frequency ionosphere was to be had."),
    NO_IONOSPHERE(Quality.SUSPECT, "No ionosphere correction; the heights are computed without one."),
    NO_SOLID_TIDE(Quality.SUSPECT, "No solid earth tide; `water_level` is computed without it."),
    NO_TROPOSPHERE(Quality.GOOD, "No dry or no wet correction, so no `ssh`; `quality` rates the range alone."),
    NO_SSB(Quality.GOOD, "No sea state bias; the heights are computed without it."),
    NO_POLE_TIDE(Quality.GOOD, "No pole tide; `water_level` is computed without it."),
    NO_LOAD_TIDE(Quality.GOOD, "No load tide; `water_level` is computed without it."),
    NO_OCEAN_TIDE(Quality.GOOD, "No ocean tide, so no `surge`."),
    NO_MSS(Quality.GOOD, "No mean sea surface, so no `surge`; `water_level` is above the geoid if there is one."),
    NO_DAC(Quality.GOOD, "No dynamic atmospheric correction, so no `sla`."),
    NO_WAVEFORM(Quality.GOOD, "The product has no waveforms; the range is the agency's."),
    NO_REFERENCE(Quality.GOOD, "Too few clean waveforms for a reference; nothing was repaired."),
    CONTAMINATED(
            Quality.GOOD, "Land or bright water near the leading edge was modelled; the uncertainty allows for it."),
    SIMULATED(Quality.GOOD, "Not a measurement.");

    private final Quality quality;
    private final String meaning;

    Flag(Quality quality, String meaning) {
        this.quality = quality;
        this.meaning = meaning;
    }

    public Quality quality() {
        return quality;
    }

    public String meaning() {
        return meaning;
    }
}
