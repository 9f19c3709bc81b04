package io.ketlane.engine.internal.kernel;

/** The loops that read states, on f64 cells only: an f32 state is widened first, so that every sum is in double. */
public interface Reductions {
    /** Converts {@code count} amplitudes from f32 cells to f64 cells. */
    void widen(long from, long to, int count);

    /** The reverse of {@link #widen}. */
    void narrow(long from, long to, int count);

    /** Converts {@code count} numbers from f32 to f64 in their order. They fill whole vectors. */
    void convert(long from, long to, int count);

    /** Adds {@code Σ conj(bra[i]) ket[i]}, over i below {@code count}, to {@code sums[0]} and {@code sums[1]}. */
    void innerProduct(long bra, long ket, int count, double[] sums);

    /** Adds {@code Σ conj(bra[i]) ket[i]}, over two interleaved arrays, to {@code sums[0]} and {@code sums[1]}. */
    void innerProduct(double[] bra, double[] ket, double[] sums);
}
