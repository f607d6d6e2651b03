package org.strandline.mission;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A satellite.
 *
 * @param spelling matches the mission's name in product files, once that is in lower case without spaces or hyphens
 * @param layouts the product layouts in which its files come
 * @param topexByDefault whether heights are above the TOPEX ellipsoid in a flat file that does not say
 * @param instruments its altimeter's modes, the usual one first
 * @param orbit null for a satellite whose passes are not half revolutions of a repeating track
 */
public record Mission(
        String id,
        Pattern spelling,
        List<String> layouts,
        boolean topexByDefault,
        List<Instrument> instruments,
        Limits limits,
        @Nullable Orbit orbit) {
    public Mission(
            String id, Pattern spelling, List<String> layouts, boolean topexByDefault, List<Instrument> instruments) {
        this(id, spelling, layouts, topexByDefault, instruments, Limits.USUAL, null);
    }

    public Optional<Instrument> instrument(EchoMode mode) {
        return instruments.stream()
                .filter(instrument -> instrument.mode() == mode)
                .findFirst();
    }
}
