package io.ketlane.engine;

import io.ketlane.engine.internal.method.Histogram;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** How often each outcome came. A key lists bits with bit 0 last, and registers with the last first, between spaces. */
public final class Counts {
    private final long @Nullable [] outcomes;
    private final long[] frequencies;

    private final SortedMap<String, Long> map;

    Counts(Histogram histogram) {
        if (histogram instanceof Histogram.Packed packed) {
            outcomes = packed.outcomes();
            frequencies = packed.frequencies();
            int[] sizes =
                    packed.registers().stream().mapToInt(Circuit.Register::size).toArray();
            map = Collections.unmodifiableSortedMap(
                    new CountsView(sizes, packed.outcomes(), frequencies, 0, frequencies.length));
        } else {
            Histogram.Keyed keyed = (Histogram.Keyed) histogram;
            outcomes = null;
            frequencies =
                    keyed.counts().values().stream().mapToLong(Long::longValue).toArray();
            map = Collections.unmodifiableSortedMap(keyed.counts());
        }
    }

    /** How often this outcome came, which may be never. */
    public long get(String outcome) {
        return map.getOrDefault(outcome, 0L);
    }

    /** The total of all outcomes. */
    public long shots() {
        return Arrays.stream(frequencies).sum();
    }

    /** The outcomes that came at least once, ascending, as numbers of up to 63 bits whose least significant is bit 0. */
    public long[] outcomes() {
        if (outcomes == null) {
            throw new InvalidInputException("outcomes of more than " + Histogram.MAX_PACKED_BITS
                    + " bits are no numbers; read them from asMap");
        }
        return outcomes.clone();
    }

    /** How often each of the {@link #outcomes} came. */
    public long[] frequencies() {
        return frequencies.clone();
    }

    /** The outcomes that came at least once. */
    public SortedMap<String, Long> asMap() {
        return map;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts that && map.equals(that.map);
    }

    @Override
    public int hashCode() {
        return map.hashCode();
    }

    @Override
    public String toString() {
        return map.toString();
    }
}
