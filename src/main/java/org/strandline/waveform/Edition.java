package org.strandline.waveform;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.strandline.text.Internal;

/**
 * The order in which products of one pass replace each other: by {@link Origin#rank}, then by baseline, then by reissue.
 *
 * @param baseline null where it is not known, which counts as the latest
 */
@Internal
public record Edition(int rank, @Nullable String baseline, long reissue) implements Comparable<Edition> {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    @Override
    public int compareTo(Edition other) {
        if (rank != other.rank) {
            return Integer.compare(rank, other.rank);
        }
        int order = Objects.equals(baseline, other.baseline)
                ? 0
                : baseline == null
                        ? 1
                        : other.baseline == null ? -1 : sortable(baseline).compareTo(sortable(other.baseline));
        return order != 0 ? order : Long.compare(reissue, other.reissue);
    }

    /** With numbers of one length, so that v10 follows v9. */
    private static String sortable(String baseline) {
        return DIGITS.matcher(baseline.toUpperCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 12 - number.group().length())) + number.group());
    }
}
