package io.ketlane.engine.internal.kernel;

/**
 * The loops behind sums of Pauli products, in f64. They work on <em>tables</em>: a power of two of numbers, at least a
 * vector's worth. A walk's table offset picks one vector, so a table's index is the lane and then the walk's entry.
 */
public interface WalshKernels {
    /** Adds the real or imaginary part of {@code conj(bra[i]) ket[i ^ flips]} to the table, for each i visited. */
    void bin(long bra, long ket, Walk walk, int flips, boolean imaginary, long table);

    /** Adds {@code ket[i ^ flips]} times the table's number, and times -i if {@code imaginary}, to {@code out[i]}. */
    void addWeighted(long out, long ket, Walk walk, int flips, boolean imaginary, long table);

    void clear(long table, int size);

    /** The Walsh-Hadamard transform along three bits of the index, of which the lowest is {@code stride}. */
    void butterflies(long table, int size, int stride);

    /**
     * The sum of {@code weights[t] (-1)^|i & masks[t]| table[i]} over some terms t, and over the {@code size} indices i
     * whose higher bits are those of {@code masks[t]}. The sign goes by the lower bits alone.
     */
    double signedSums(long table, int size, int[] masks, double[] weights, int first, int end);

    /** Adds {@code (-1)^|i & mask| weight} to each {@code table[i]}. */
    void addSigned(long table, int size, int mask, double weight);
}
