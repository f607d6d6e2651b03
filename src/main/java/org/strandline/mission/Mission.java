package org.strandline.mission;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A satellite.
 *
 * @param spelling matches the mission's name in product files, once that is in lower case without spaces or hyphens
 * @param layouts the product layouts in which its files come
 * @param topexByDefault whether heights are above the TOPEX ellipsoid in a flat file that does not say
 * @param instruments its altimeter's modes, the usual one first
 */
public record Mission(
        String id, Pattern spelling, List<String> layouts, boolean topexByDefault, List<Instrument> instruments) {
    public Optional<Instrument> instrument(EchoMode mode) {
        return instruments.stream()
                .filter(instrument -> instrument.mode() == mode)
                .findFirst();
    }
}
