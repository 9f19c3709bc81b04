package io.ketlane.engine.internal.program;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.Histogram;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.collections.LongLongConsumer;
import org.jspecify.annotations.Nullable;

/** Turns sampled basis states into counts of classical bits. */
public final class Tally {
    private final FinalMeasurements parts;

    /** Null if the bits are too many for a number. */
    private final @Nullable PackedCounts packed;

    /** Keys come nearly in order, which a tree takes many times faster than a hash table that must then be sorted. */
    private final SortedMap<String, Long> wide;

    public Tally(FinalMeasurements parts) {
        this(parts, bitsOf(parts) <= Histogram.MAX_PACKED_BITS ? new PackedCounts() : null, new TreeMap<>());
    }

    private Tally(FinalMeasurements parts, @Nullable PackedCounts packed, SortedMap<String, Long> wide) {
        this.parts = parts;
        this.packed = packed;
        this.wide = wide;
    }

    /** A view that adds to the same counts, for a branch that ends in these measurements. */
    Tally endingIn(FinalMeasurements last) {
        return new Tally(last, packed, wide);
    }

    /** Counts what a sampler draws. {@code bits} holds those that were measured earlier, and may be overwritten. */
    public void addDraws(Consumer<LongLongConsumer> sampler, BitSet bits) {
        if (packed != null) {
            LongUnaryOperator reading = reading(pack(bits));
            sampler.accept((index, count) -> packed.add(reading.applyAsLong(index), count));
            return;
        }
        // States that agree on the measured qubits are one outcome, whose key is then written only once.
        long measured = parts.measuredQubits();
        PackedCounts states = new PackedCounts();
        sampler.accept((index, count) -> states.add(index & measured, count));
        Histogram.Packed merged = states.toHistogram(List.of());
        long[] indices = merged.outcomes();
        long[] counts = merged.frequencies();
        for (int i = 0; i < indices.length; i++) {
            Interrupts.check(i);
            parts.record(indices[i], bits);
            add(bits, counts[i]);
        }
    }

    void add(BitSet bits, long count) {
        if (packed != null) {
            packed.add(pack(bits), count);
        } else {
            wide.merge(parts.key(bits), count, Long::sum);
        }
    }

    public void addAll(Tally other) {
        if (packed != null && other.packed != null) {
            packed.addAll(other.packed);
        }
        other.wide.forEach((key, count) -> wide.merge(key, count, Long::sum));
    }

    public Histogram toHistogram() {
        return packed == null ? new Histogram.Keyed(wide) : packed.toHistogram(parts.registers());
    }

    /** From a basis state to the bits. Qubits that lie the same distance from their bits move in one rotation. */
    private LongUnaryOperator reading(long earlier) {
        long[] byDistance = new long[Long.SIZE];
        long written = 0;
        for (Operation.Measure measure : parts.measurements().reversed()) {
            byDistance[(measure.bit() - measure.qubit()) & (Long.SIZE - 1)] |= 1L << measure.bit() & ~written;
            written |= 1L << measure.bit();
        }
        long kept = earlier & ~written;
        int[] distances =
                IntStream.range(0, Long.SIZE).filter(i -> byDistance[i] != 0).toArray();
        return index -> {
            long bits = kept;
            for (int distance : distances) {
                bits |= Long.rotateLeft(index, distance) & byDistance[distance];
            }
            return bits;
        };
    }

    /** A circuit without measurements counts one bit for each qubit. Its file may have set more bits, which are cut off. */
    private long pack(BitSet bits) {
        return bits.isEmpty() ? 0 : bits.toLongArray()[0] & Bits.below(bitsOf(parts));
    }

    private static int bitsOf(FinalMeasurements parts) {
        int bits = 0;
        for (Circuit.Register register : parts.registers()) {
            bits += register.size();
        }
        return bits;
    }
}
