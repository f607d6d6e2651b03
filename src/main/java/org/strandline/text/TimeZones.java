package org.strandline.text;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Time zones as files state them. A name that can mean several, such as CST or IST, is unknown. */
@Internal
public final class TimeZones {
    private static final Map<String, Double> HOURS = Pattern.compile("([A-Z]+) (\\S+)")
            .matcher("""
Z 0 UT 0 UTC 0 GMT 0 TU 0 WET 0 WEST 1 BST 1 CET 1 MET 1 MEZ 1 CEST 2 MEST 2 MESZ 2 EET 2 SAST 2 EEST 3 MSK 3 HKT 8 SGT 8
AWST 8 JST 9 KST 9 ACST 9.5 AEST 10 ACDT 10.5 AEDT 11 NZST 12 NZDT 13 NDT -2.5 BRT -3 ADT -3 NST -3.5 EDT -4 EST -5 CDT -5
MDT -6 MST -7 PDT -7 PST -8 AKDT -8 AKST -9 HST -10
""")
            .results()
            .collect(Collectors.toMap(pair -> pair.group(1), pair -> Double.parseDouble(pair.group(2))));
    private static final Pattern SHIFT = Pattern.compile(
            "(?:UTC?|GMT|TU)? ?([+\u2212-]) ?(\\d{1,2})(?::?(\\d{2})|[.,](\\d\\d?))?(?: ?H(?:OURS?|RS?)?)?");
    private static final String EXPLICIT =
            "(?i:(?<![a-z])(?:UTC?|GMT|TU)[ _]?[+\u2212-] ?\\d[\\d:.]*(?<![:.]))|(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US)/[\\w/-]+";
    private static final String LOCAL =
            "(?i:(?<![a-z])(?:LST(?:.LDT)?|local|locale|lokale?|ortszeit|(?:eastern|central|mountain|pacific|standard|summer|daylight) time)(?![a-z]))";
    private static final Pattern STATED = Pattern.compile(EXPLICIT);
    private static final Pattern LOCAL_TIME = Pattern.compile(LOCAL);
    private static final Pattern WORD = Pattern.compile("(?<![A-Za-z])[A-Za-z]{2,5}(?![A-Za-z])");
    private static final Pattern ZONE_LINE = Pattern.compile(
            "(?i)(?:time[ _-]?zone|\\btz\\b|fuseau(?: horaire)?|zeitzone|tijdzone|tids?s?[sz]one?|zona horaria|utc[ _]offset|time (?:datum|reference|offset))(?: hours| is)?[\\s:=;,\"]+([^;,\"]*)");
    private static final Pattern ABOUT_TIME =
            Pattern.compile("(?i)\\b(times?|timestamps?|dates?|hours?|heures?|zeit(en)?|tijd(en)?|tid(er)?|horas?)\\b");

    private TimeZones() {}

    /** The fixed offset that a text such as "UTC", "CET" or "UTC+1" names, if it does. */
    static Optional<ZoneOffset> offset(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT).replace('_', ' ');
        Matcher shift = SHIFT.matcher(name);
        Double hours = !shift.matches()
                ? HOURS.get(name)
                : (Double) (("+".equals(shift.group(1)) ? 1 : -1)
                        * (Integer.parseInt(shift.group(2))
                                + (shift.group(3) != null
                                        ? Integer.parseInt(shift.group(3)) / 60.0
                                        : shift.group(4) != null ? Double.parseDouble("0." + shift.group(4)) : 0)));
        return Optional.ofNullable(hours)
                .filter(known -> Math.abs(known) <= 18)
                .map(known -> ZoneOffset.ofTotalSeconds((int) Math.round(known * 3600)));
    }

    /** An offset, or a place such as Europe/Amsterdam. */
    public static Optional<ZoneId> named(String text) {
        return offset(text)
                .<ZoneId>map(offset -> offset)
                .or(() -> Optional.of(text.strip())
                        .filter(name -> name.contains("/")
                                && ZoneId.getAvailableZoneIds().contains(name))
                        .map(ZoneId::of));
    }

    /** What a time's heading says of its zone, known or not. */
    public static Optional<String> inHeading(String heading) {
        Matcher bare = Pattern.compile("[(\\[]([+-]\\d\\d?(:?\\d\\d)?)[)\\]]").matcher(heading);
        return bare.find()
                ? Optional.of(bare.group(1))
                : within(
                        heading,
                        word -> HOURS.containsKey(word.toUpperCase(Locale.ROOT))
                                || word.matches("(?i)[A-Z]{1,2}[SD]T") && !word.matches("(?i)last|test")
                                || word.matches("[A-Z]{2,4}T") && !word.matches("ZEIT|START|DAT"));
    }

    /** What a line above a table says of the zone, known or not. */
    public static Optional<String> inTitle(String line) {
        Predicate<String> zoneLike = word -> HOURS.containsKey(word) || word.matches("[A-Z]{1,2}[SD]T");
        Matcher stated = ZONE_LINE.matcher(line);
        if (stated.find() && !stated.group(1).isBlank()) {
            String value = stated.group(1).strip();
            return within(value, word -> zoneLike.test(word.toUpperCase(Locale.ROOT)))
                    .or(() -> Optional.of(value.matches("\\d[\\d:.]*") ? "+" + value : value));
        }
        Matcher bracketed = Pattern.compile("\\(([A-Z]{3,4})\\)").matcher(line);
        return ABOUT_TIME.matcher(line).find()
                ? within(line, zoneLike)
                : bracketed.find() && zoneLike.test(bracketed.group(1))
                        ? Optional.of(bracketed.group(1))
                        : STATED.matcher(line).results().map(MatchResult::group).findFirst();
    }

    private static Optional<String> within(String text, Predicate<String> zoneLike) {
        return Stream.of(
                        STATED.matcher(text).results().map(MatchResult::group),
                        WORD.matcher(text).results().map(MatchResult::group).filter(zoneLike),
                        LOCAL_TIME.matcher(text).results().map(MatchResult::group))
                .flatMap(found -> found)
                .findFirst();
    }
}
