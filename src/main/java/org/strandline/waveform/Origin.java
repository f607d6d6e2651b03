package org.strandline.waveform;

import org.strandline.text.InputException;
import org.strandline.text.Internal;
import org.strandline.text.Times;

/**
 * The pass and product from which a record comes.
 *
 * @param waveforms whether the product has them
 * @param rate records a second
 * @param baseline the agency's processing baseline, or empty
 * @param reissue 0, or when a changed file was taken again, in milliseconds since 1970
 */
public record Origin(
        String mission,
        int cycle,
        int pass,
        Timeliness timeliness,
        boolean waveforms,
        int rate,
        String baseline,
        boolean simulated,
        long reissue) {
    public Origin {
        if (cycle < 0 || pass < 0) {
            throw new InputException("cycle and pass must not be negative");
        }
        if (rate < 1 || rate > 100) {
            throw new InputException("the rate must be 1 to 100 records a second, not " + rate);
        }
        if (baseline.length() > 100) {
            throw new InputException("the baseline may have at most 100 characters");
        }
    }

    public Origin(
            String mission,
            int cycle,
            int pass,
            Timeliness timeliness,
            boolean waveforms,
            int rate,
            String baseline,
            boolean simulated) {
        this(mission, cycle, pass, timeliness, waveforms, rate, baseline, simulated, 0);
    }

    /** {@code mission/cycle/pass}, the key of the pass in every topic. */
    public String key() {
        return mission + "/" + cycle + "/" + pass;
    }

    /** Records replace those of a lower rank: an earlier timeliness, or the same one without waveforms. */
    public int rank() {
        return 2 * timeliness.ordinal() + (waveforms ? 1 : 0);
    }

    /** Microseconds between records. */
    public long spacing() {
        return Times.SECOND / rate;
    }

    /** How far in microseconds, to either side, a record replaces those of a lower rank. */
    public long reach() {
        return spacing() * 3 / 5;
    }

    /** Another pass of the same product. */
    @Internal
    public Origin numbered(int otherCycle, int otherPass) {
        return new Origin(mission, otherCycle, otherPass, timeliness, waveforms, rate, baseline, simulated, reissue);
    }

    /** The same product, taken again at a time in milliseconds since 1970. */
    @Internal
    public Origin reissued(long when) {
        return new Origin(mission, cycle, pass, timeliness, waveforms, rate, baseline, simulated, when);
    }

    @Internal
    public Edition edition() {
        return new Edition(rank(), baseline, reissue);
    }

    /** Whether this product replaces another of the same pass. */
    @Internal
    public boolean revises(Origin other) {
        return edition().compareTo(other.edition()) > 0;
    }
}
