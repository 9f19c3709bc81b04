package io.ketlane.engine.internal.kernel;

/** The loops that read states, on f64 cells only: an f32 state is widened first, so that every sum is in double. */
public interface Reductions {
    /** Converts {@code count} amplitudes from f32 cells to f64 cells. */
    void widen(long from, long to, int count);

    /**
     * Adds {@code Σ conj(bra[i ^ flips]) (-1)^|i & signs| ket[i]}, over i below {@code count}, to {@code sums[at]} and
     * {@code sums[at + 1]}.
     */
    void pauliProduct(long bra, long ket, int count, int flips, int signs, double[] sums, int at);

    /** Adds {@code Σ conj(bra[i]) ket[i]}, over two interleaved arrays, to {@code sums[0]} and {@code sums[1]}. */
    void innerProduct(double[] bra, double[] ket, double[] sums);

    /** Adds {@code (re + i im) (-1)^|i & signs| ket[i]} to {@code out[i ^ flips]}, for i below {@code count}. */
    void addPauli(long out, long ket, int count, int flips, int signs, double re, double im);

    /** Adds {@code Im <bra|σ|ket>} for σ = X, Y and Z on the target to three sums from {@code at}. */
    void probe(long bra, long ket, Walk walk, long start, long target, double[] sums, int at);
}
