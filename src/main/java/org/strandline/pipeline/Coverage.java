package org.strandline.pipeline;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.strandline.waveform.Origin;

/** The stretches of a pass that have been taken, by the rank of their product. It tells duplicates from revisions. */
public final class Coverage {
    /** Records closer than this, in microseconds, are one record. */
    public static final long SAME_RECORD = 1000;

    private static final int MOST_SPANS = 20_000;

    /** Records without a gap between them; {@code reach} is how far beyond its ends it replaces lower ranks. */
    public record Span(int rank, long first, long last, long reach) {}

    private final NavigableMap<Integer, NavigableMap<Long, Span>> byRank = new TreeMap<>();

    Coverage(List<Span> spans) {
        spans.forEach(span -> ofRank(span.rank()).put(span.first(), span));
    }

    private NavigableMap<Long, Span> ofRank(int rank) {
        return byRank.computeIfAbsent(rank, key -> new TreeMap<>());
    }

    List<Span> spans() {
        return byRank.values().stream()
                .flatMap(spans -> spans.values().stream())
                .toList();
    }

    /** Whether a record at this time has been taken from a product of this rank or a higher one. */
    boolean holds(int rank, long time) {
        return within(ofRank(rank), time, SAME_RECORD) || supersedes(rank, time);
    }

    /** Whether a product of a higher rank covers this time. */
    public boolean supersedes(int rank, long time) {
        if (byRank.higherKey(rank) == null) {
            return false;
        }
        return byRank.tailMap(rank, false).values().stream()
                .anyMatch(spans -> !spans.isEmpty()
                        && within(spans, time, spans.firstEntry().getValue().reach()));
    }

    boolean hasBelow(int rank) {
        return byRank.headMap(rank).values().stream().anyMatch(spans -> !spans.isEmpty());
    }

    private static boolean within(NavigableMap<Long, Span> spans, long time, long reach) {
        Map.Entry<Long, Span> before = spans.floorEntry(time + reach);
        return before != null && time <= before.getValue().last() + reach;
    }

    void add(Origin origin, long time) {
        NavigableMap<Long, Span> spans = ofRank(origin.rank());
        long join = origin.spacing() * 3 / 2;
        Map.Entry<Long, Span> before = spans.floorEntry(time);
        Map.Entry<Long, Span> after = spans.higherEntry(time);
        long first = before != null && time - before.getValue().last() <= join ? before.getKey() : time;
        long last = before != null ? Math.max(time, before.getValue().last()) : time;
        if (after != null && after.getKey() - time <= join) {
            last = after.getValue().last();
            spans.remove(after.getKey());
        }
        spans.put(first, new Span(origin.rank(), first, last, origin.reach()));
        if (spans.size() > MOST_SPANS) {
            // Forgetting can at worst repeat an event; merging could lose a record.
            spans.pollFirstEntry();
        }
    }
}
