package io.ketlane.engine;

import java.util.Collections;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** How often each outcome came. A key lists bits with bit 0 last, and registers with the last first, between spaces. */
public final class Counts {
    private static final long MAX_SHOTS = 1_000_000_000;

    private final SortedMap<String, Long> counts;

    Counts(SortedMap<String, Long> counts) {
        this.counts = Collections.unmodifiableSortedMap(counts);
    }

    static long checkShots(long shots) {
        if (shots < 1 || shots > MAX_SHOTS) {
            throw new InvalidInputException("shots must be from 1 to " + MAX_SHOTS + ", not " + shots);
        }
        return shots;
    }

    /** How often this outcome came, which may be never. */
    public long get(String outcome) {
        return counts.getOrDefault(outcome, 0L);
    }

    /** The total of all outcomes. */
    public long shots() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The outcomes that came at least once. */
    public SortedMap<String, Long> asMap() {
        return counts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts that && counts.equals(that.counts);
    }

    @Override
    public int hashCode() {
        return counts.hashCode();
    }

    @Override
    public String toString() {
        return counts.toString();
    }
}
