package org.strandline.troposphere;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;
import org.strandline.text.Times;

/** Snapshots of one kind, from any number of files, interpolated linearly in time. Immutable. */
public final class Weather {
    /** ERA-Interim's step; snapshots further apart are not interpolated. */
    public static final long LONGEST_STEP = 6 * Times.HOUR;

    private final NavigableMap<Long, List<Snapshot>> byTime = new TreeMap<>();

    public Weather(List<? extends Snapshot> snapshots) {
        snapshots.forEach(snapshot -> byTime.computeIfAbsent(snapshot.time(), time -> new ArrayList<>())
                .add(snapshot));
    }

    public boolean isEmpty() {
        return byTime.isEmpty();
    }

    public boolean covers(long time, double latitude, double longitude) {
        return !bracket(time, latitude, longitude).isEmpty();
    }

    /** The delay at a height above sea level, or an {@link InputException} that says why there is none. */
    public Delay at(long time, double latitude, double longitude, double height) {
        List<Snapshot> pair = bracket(time, latitude, longitude);
        if (pair.isEmpty()) {
            throw new InputException(whyNot(time, latitude, longitude));
        }
        Snapshot before = pair.get(0);
        Snapshot after = pair.get(1);
        Delay first = before.at(latitude, longitude, height);
        return before == after
                ? first
                : first.towards(
                        after.at(latitude, longitude, height),
                        (double) (time - before.time()) / (after.time() - before.time()));
    }

    private List<Snapshot> bracket(long time, double latitude, double longitude) {
        Snapshot before =
                covering(byTime.subMap(time - LONGEST_STEP, true, time, true).descendingMap(), latitude, longitude);
        Snapshot after = before == null
                ? null
                : covering(byTime.subMap(time, true, before.time() + LONGEST_STEP, true), latitude, longitude);
        return before == null || after == null ? List.of() : List.of(before, after);
    }

    private static @Nullable Snapshot covering(
            Map<Long, List<Snapshot>> candidates, double latitude, double longitude) {
        for (List<Snapshot> snapshots : candidates.values()) {
            for (Snapshot snapshot : snapshots) {
                if (snapshot.grid().covers(latitude, longitude)) {
                    return snapshot;
                }
            }
        }
        return null;
    }

    private String whyNot(long time, double latitude, double longitude) {
        if (byTime.isEmpty()) {
            return "there is no weather file";
        }
        if (covering(byTime, latitude, longitude) == null) {
            return "latitude " + Numbers.plain(latitude) + ", longitude " + Numbers.plain(longitude)
                    + " is outside the weather grid ("
                    + byTime.firstEntry().getValue().get(0).grid() + ")";
        }
        return Times.format(time)
                + (time < byTime.firstKey() || time > byTime.lastKey()
                        ? " is outside the weather's time span (" + Times.format(byTime.firstKey()) + " to "
                                + Times.format(byTime.lastKey()) + ")"
                        : " falls in a gap of more than 6 hours in the weather at this point");
    }
}
