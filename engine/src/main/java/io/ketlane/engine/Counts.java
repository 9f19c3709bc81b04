package io.ketlane.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** How often each outcome came. A key lists bits with bit 0 last, and registers with the last first, between spaces. */
public final class Counts {
    /** The most bits that an outcome may have to be held as a number. */
    static final int MAX_PACKED_BITS = Long.SIZE - 1;

    private static final long MAX_SHOTS = 1_000_000_000;

    private final long @Nullable [] outcomes;
    private final long[] frequencies;

    private final SortedMap<String, Long> map;

    Counts(List<Circuit.Register> registers, long[] outcomes, long[] frequencies) {

        this.outcomes = outcomes;
        this.frequencies = frequencies;
        int[] sizes = registers.stream().mapToInt(Circuit.Register::size).toArray();
        map = Collections.unmodifiableSortedMap(new CountsView(sizes, outcomes, frequencies, 0, outcomes.length));
    }

    /** For outcomes of more than {@link #MAX_PACKED_BITS}. */
    Counts(SortedMap<String, Long> counts) {

        outcomes = null;
        frequencies = counts.values().stream().mapToLong(Long::longValue).toArray();
        map = Collections.unmodifiableSortedMap(counts);
    }

    static long checkShots(long shots) {
        if (shots < 1 || shots > MAX_SHOTS) {
            throw new InvalidInputException("shots must be from 1 to " + MAX_SHOTS + ", not " + shots);
        }
        return shots;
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
            throw new InvalidInputException(
                    "outcomes of more than " + MAX_PACKED_BITS + " bits are no numbers; read them from asMap");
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
