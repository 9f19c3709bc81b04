package io.ketlane.engine.internal.method;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.SortedMap;

/** How often each value of the classical bits came. {@code Counts} wraps it. */
public sealed interface Histogram {
    /** The most bits that an outcome may have to be held as a number. */
    int MAX_PACKED_BITS = Long.SIZE - 1;

    long MAX_SHOTS = 1_000_000_000;

    /** Outcomes as numbers, in ascending order, whose bits are those of the registers. */
    record Packed(List<Circuit.Register> registers, long[] outcomes, long[] frequencies) implements Histogram {}

    /** Outcomes of more bits, by their keys. */
    record Keyed(SortedMap<String, Long> counts) implements Histogram {}

    static long checkShots(long shots) {
        if (shots < 1 || shots > MAX_SHOTS) {
            throw new InvalidInputException("shots must be from 1 to " + MAX_SHOTS + ", not " + shots);
        }
        return shots;
    }
}
