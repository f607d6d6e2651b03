package org.strandline.pipeline;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.strandline.text.Internal;
import org.strandline.waveform.Edition;
import org.strandline.waveform.Origin;

/** The stretches of a pass that have been taken, by the edition of their product. It tells duplicates from revisions. */
public final class Coverage {
    /** Records closer than this, in microseconds, are one record. */
    public static final long SAME_RECORD = 1000;

    /** So that the pass's state fits in a Kafka message. */
    private static final int MOST_SPANS = 4000;

    /** Records without a gap between them; {@code reach} is how far beyond its ends it replaces earlier editions. */
    public record Span(
            int rank,
            long first,
            long last,
            long reach,
            @Nullable String baseline,
            long reissue) {
        public Span(int rank, long first, long last, long reach) {
            this(rank, first, last, reach, null, 0);
        }
    }

    private final NavigableMap<Edition, NavigableMap<Long, Span>> byEdition = new TreeMap<>();
    private int size;

    Coverage(List<Span> spans) {
        spans.forEach(span ->
                of(new Edition(span.rank(), span.baseline(), span.reissue())).put(span.first(), span));
        size = spans.size();
    }

    private NavigableMap<Long, Span> of(Edition edition) {
        return byEdition.computeIfAbsent(edition, key -> new TreeMap<>());
    }

    List<Span> spans() {
        return byEdition.values().stream()
                .flatMap(spans -> spans.values().stream())
                .toList();
    }

    void clear() {
        byEdition.clear();
        size = 0;
    }

    /** Whether a record at this time has been taken from this edition or a later one. */
    boolean holds(Origin origin, long time) {
        NavigableMap<Long, Span> own = byEdition.get(origin.edition());
        return own != null && within(own, time, SAME_RECORD) || supersedes(origin.edition(), time);
    }

    /** Whether a product of a higher rank covers this time. */
    public boolean supersedes(int rank, long time) {
        return supersedes(new Edition(rank, null, Long.MAX_VALUE), time);
    }

    /** Whether a later edition covers this time. */
    @Internal
    public boolean supersedes(Edition edition, long time) {
        return byEdition.higherKey(edition) != null
                && byEdition.tailMap(edition, false).values().stream()
                        .anyMatch(spans -> !spans.isEmpty()
                                && within(
                                        spans,
                                        time,
                                        spans.firstEntry().getValue().reach()));
    }

    boolean hasBefore(Edition edition) {
        return byEdition.lowerKey(edition) != null;
    }

    private static boolean within(NavigableMap<Long, Span> spans, long time, long reach) {
        Map.Entry<Long, Span> before = spans.floorEntry(time + reach);
        return before != null && time <= before.getValue().last() + reach;
    }

    void add(Origin origin, long time) {
        NavigableMap<Long, Span> spans = of(origin.edition());
        size -= spans.size();
        long join = origin.spacing() * 3 / 2;
        Map.Entry<Long, Span> before = spans.floorEntry(time);
        Map.Entry<Long, Span> after = spans.higherEntry(time);
        long first = before != null && time - before.getValue().last() <= join ? before.getKey() : time;
        long last = before != null ? Math.max(time, before.getValue().last()) : time;
        if (after != null && after.getKey() - time <= join) {
            last = after.getValue().last();
            spans.remove(after.getKey());
        }
        spans.put(first, new Span(origin.rank(), first, last, origin.reach(), origin.baseline(), origin.reissue()));
        size += spans.size();
        // Forgetting can at worst repeat an event; merging could lose a record.
        for (; size > MOST_SPANS; size--) {
            NavigableMap<Long, Span> oldest = byEdition.firstEntry().getValue();
            oldest.pollFirstEntry();
            if (oldest.isEmpty()) {
                byEdition.pollFirstEntry();
            }
        }
    }
}
