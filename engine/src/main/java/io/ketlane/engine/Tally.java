package io.ketlane.engine;

import java.util.TreeMap;
import org.agrona.collections.Object2LongHashMap;

/** Counts outcomes as they come, without boxing, and sorts them once at the end. */
final class Tally {
    private final Object2LongHashMap<String> counts = new Object2LongHashMap<>(0);

    void add(String outcome, long count) {
        counts.put(outcome, counts.getValue(outcome) + count);
    }

    void addAll(Tally other) {
        other.counts.forEachLong(this::add);
    }

    Counts toCounts() {
        TreeMap<String, Long> sorted = new TreeMap<>();
        counts.forEachLong(sorted::put);
        return new Counts(sorted);
    }
}
