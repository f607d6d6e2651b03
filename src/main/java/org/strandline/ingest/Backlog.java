package org.strandline.ingest;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.strandline.batch.Inputs;

/** Orders waiting files: the newest data first, but the files of one pass by their paths, since that order shows in the heights. */
final class Backlog {
    /** Files that are opened to learn their passes, before any of them is taken. */
    static final int AT_ONCE = 32;

    private static final Pattern TIME_IN_NAME = Pattern.compile("((?:19|20)\\d{6})[T_]?(\\d{6})?");
    private static final DateTimeFormatter DIGITS =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss").withZone(ZoneOffset.UTC);

    /** A file by what it holds; one that did not open has no pass, and goes first to be refused. */
    record Entry(Path path, Set<String> passes, long last) {}

    private Backlog() {}

    /** What sorts files by age before they are opened: the time in the name, as agencies put it there, else the file's own. */
    static String age(Path path, Stamp stamp) {
        Matcher time = TIME_IN_NAME.matcher(path.getFileName().toString());
        return time.find()
                ? time.group(1) + Objects.requireNonNullElse(time.group(2), "000000")
                : DIGITS.format(Instant.ofEpochMilli(stamp.modified()));
    }

    /** {@code more} is whether older files wait: the oldest pass here may have some of them, so it is left for the next round. */
    static List<Path> order(List<Entry> entries, boolean more) {
        List<List<Entry>> groups = new ArrayList<>(Inputs.groups(
                entries.stream().sorted(Comparator.comparing(Entry::path)).toList(), Entry::passes));
        groups.sort(Comparator.<List<Entry>>comparingLong(
                        group -> group.stream().mapToLong(Entry::last).max().orElse(0))
                .reversed());
        return groups.subList(0, groups.size() - (more && groups.size() > 1 ? 1 : 0)).stream()
                .flatMap(List::stream)
                .map(Entry::path)
                .toList();
    }
}
