package org.strandline.store;

import org.jspecify.annotations.Nullable;

/** Which rows are wanted. Times are microseconds since 1970, both ends included. */
public record Filter(
        @Nullable String mission,
        @Nullable Integer cycle,
        @Nullable Integer pass,
        @Nullable String station,
        long from,
        long to) {
    public static final Filter ALL = new Filter(null, null, null, null, Long.MIN_VALUE, Long.MAX_VALUE);

    static final String NUMBERS =
            "(?1 IS NULL OR mission = ?1) AND (?2 IS NULL OR cycle = ?2) AND (?3 IS NULL OR pass = ?3)";
    static final String PASS = NUMBERS + " AND time BETWEEN ?4 AND ?5";
    static final String PASS_AND_STATION = PASS + " AND (?6 IS NULL OR station = ?6)";

    @Nullable
    Object[] passValues() {
        return new Object[] {mission, cycle, pass, from, to};
    }

    @Nullable
    Object[] allValues() {
        return new Object[] {mission, cycle, pass, from, to, station};
    }
}
