package io.ketlane.engine.internal.program;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.method.Histogram;
import java.util.List;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/** Counts of outcomes that fit in a {@code long}. Those that come in ascending order cost only an append. */
public final class PackedCounts {
    private final LongArrayList ascending = new LongArrayList();
    private final LongArrayList counts = new LongArrayList();
    private final Long2LongHashMap strays = new Long2LongHashMap(0);
    private long last = -1;

    /** The outcome is not negative, and the count is positive. */
    public void add(long outcome, long count) {
        if (outcome > last) {
            ascending.addLong(outcome);
            counts.addLong(count);
            last = outcome;
        } else if (outcome == last) {
            counts.setLong(counts.size() - 1, counts.getLong(counts.size() - 1) + count);
        } else {
            strays.put(outcome, strays.get(outcome) + count);
        }
    }

    void addAll(PackedCounts other) {
        for (int i = 0; i < other.ascending.size(); i++) {
            add(other.ascending.getLong(i), other.counts.getLong(i));
        }
        other.strays.forEachLong(this::add);
    }

    public Histogram.Packed toHistogram(List<Circuit.Register> registers) {
        if (strays.isEmpty()) {
            return new Histogram.Packed(registers, ascending.toLongArray(), counts.toLongArray());
        }
        PackedCounts merged = new PackedCounts();
        long[] others =
                strays.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
        int next = 0;
        for (int i = 0; i < ascending.size(); i++) {
            for (; next < others.length && others[next] <= ascending.getLong(i); next++) {
                merged.add(others[next], strays.get(others[next]));
            }
            merged.add(ascending.getLong(i), counts.getLong(i));
        }
        return merged.toHistogram(registers);
    }
}
