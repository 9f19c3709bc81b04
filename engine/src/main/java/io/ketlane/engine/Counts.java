package io.ketlane.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How often each outcome came. A key lists bits with bit 0 last, and registers with the last first, between spaces. */
public final class Counts {
    /** The most bits that an outcome may have to be held as a number. */
    static final int MAX_PACKED_BITS = Long.SIZE - 1;

    private static final long MAX_SHOTS = 1_000_000_000;

    private final List<Circuit.Register> registers;
    private final long @Nullable [] outcomes;
    private final long[] frequencies;

    /** Written when it is first wanted, since keys take many times as long as sampling. */
    private volatile @Nullable SortedMap<String, Long> map;

    Counts(List<Circuit.Register> registers, long[] outcomes, long[] frequencies) {
        this.registers = registers;
        this.outcomes = outcomes;
        this.frequencies = frequencies;
    }

    /** For outcomes of more than {@link #MAX_PACKED_BITS}. */
    Counts(SortedMap<String, Long> counts) {
        registers = List.of();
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
        return asMap().getOrDefault(outcome, 0L);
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
        SortedMap<String, Long> known = map;
        if (known == null) {
            long[] packed = Objects.requireNonNull(outcomes);
            SortedMap<String, Long> counts = new TreeMap<>();
            for (int i = 0; i < packed.length; i++) {
                counts.put(keyOf(packed[i]), frequencies[i]);
            }
            known = Collections.unmodifiableSortedMap(counts);
            map = known;
        }
        return known;
    }

    private String keyOf(long outcome) {
        char[] key = new char[2 * Long.SIZE];
        int start = key.length;
        long rest = outcome;
        for (Circuit.Register register : registers) {
            if (start < key.length) {
                key[--start] = ' ';
            }
            for (int bit = 0; bit < register.size(); bit++, rest >>>= 1) {
                key[--start] = (char) ('0' + (rest & 1));
            }
        }
        return new String(key, start, key.length - start);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts that && asMap().equals(that.asMap());
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
