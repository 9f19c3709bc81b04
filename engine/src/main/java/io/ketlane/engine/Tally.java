package io.ketlane.engine;

import io.ketlane.engine.internal.run.Readout;
import java.util.BitSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.collections.Long2LongHashMap;

/** Turns sampled basis states into counts of classical bits. */
final class Tally {
    private final FinalMeasurements parts;
    private final int qubits;

    /** Keys come nearly in order, which a tree takes many times faster than a hash table that must then be sorted. */
    private final SortedMap<String, Long> counts;

    Tally(FinalMeasurements parts, int qubits) {
        this(parts, qubits, new TreeMap<>());
    }

    private Tally(FinalMeasurements parts, int qubits, SortedMap<String, Long> counts) {
        this.counts = counts;
        this.parts = parts;
        this.qubits = qubits;
    }

    /** A view that adds to the same counts, for a branch that ends in these measurements. */
    Tally after(FinalMeasurements last) {
        return new Tally(last, qubits, counts);
    }

    /** Counts what a sampler draws. {@code bits} holds those that were measured earlier, and is overwritten. */
    void addDraws(Consumer<Readout.Outcomes> sampler, BitSet bits) {
        long measured = parts.measuredQubits();
        if (Long.bitCount(measured) == qubits) {
            sampler.accept((index, count) -> add(index, count, bits));
            return;
        }
        // States that agree on the measured qubits are one outcome, whose key is then written only once.
        Long2LongHashMap outcomes = new Long2LongHashMap(0);
        sampler.accept((index, count) -> outcomes.put(index & measured, outcomes.get(index & measured) + count));
        long[] indices =
                outcomes.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
        for (long index : indices) {
            add(index, outcomes.get(index), bits);
        }
    }

    void add(BitSet bits, long count) {
        counts.merge(parts.key(bits), count, Long::sum);
    }

    void addAll(Tally other) {
        other.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
    }

    Counts toCounts() {
        return new Counts(counts);
    }

    private void add(long index, long count, BitSet bits) {
        parts.record(index, bits);
        add(bits, count);
    }
}
