package org.strandline.gauge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.strandline.text.TimeZones;
import org.strandline.text.Units;

/** What the lines above a table's readings say of them. */
record Preamble(List<String> lines) {
    private static final Pattern NULL = Pattern.compile(
            "(?i)(?:missing|null|no.?data|fill|invalid|gaps?|manquante?s?|lacunes?|fehlwerte?)[\\p{L} _()]{0,30}[\\s:=;,\"]+(-?\\d+(?:\\.\\d+)?)(?![\\d.]*\\s*(?:%|hours|days|readings|values))");
    private static final Pattern NULL_FIRST = Pattern.compile(
            "(?i)(-?\\d+(?:\\.\\d+)?) ?(?:=|means|marks|indicates|denotes|is|for) (?:an? )?(?:missing|no.?data|gap)");
    private static final Pattern UNIT = Pattern.compile(
            "(?iu)(?:\\b(?:units?|unit\u00E9s?|einheit|eenheid|enhet)[\\s:=;,\"]+|\\b(?:levels?|heights?|values?|elevations?)\\b[\\p{L} ]{0,30}?(?: in |, | \\())(\\p{L}+)");

    Optional<String> zone() {
        return lines.stream().map(TimeZones::inTitle).flatMap(Optional::stream).findFirst();
    }

    /** A count of missing readings is no code for one, so it must be negative or long. */
    OptionalDouble nullValue() {
        return lines.stream()
                .flatMap(line -> Stream.of(NULL, NULL_FIRST)
                        .flatMap(form -> form.matcher(line).results()))
                .map(found -> found.group(1))
                .filter(code -> code.matches("-.*|(9|8){2,}(\\.\\d+)?|32767|65535"))
                .mapToDouble(Double::parseDouble)
                .findFirst();
    }

    Optional<String> unit() {
        return lines.stream()
                .flatMap(line -> UNIT.matcher(line).results())
                .map(found -> found.group(1))
                .filter(word -> Units.metres(word) <= 1)
                .findFirst();
    }

    /** The headings, where they stand in the last comment. */
    Optional<List<String>> headings(char delimiter, int cells) {
        String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
        return Optional.of(Arrays.stream(last.replaceFirst("^#", "")
                                .strip()
                                .split(delimiter == ' ' ? "\\s+" : Pattern.quote(String.valueOf(delimiter))))
                        .map(String::strip)
                        .toList())
                .filter(found -> last.startsWith("#") && !last.contains(":") && found.size() == cells);
    }
}
