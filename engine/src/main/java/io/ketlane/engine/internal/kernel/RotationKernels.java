package io.ketlane.engine.internal.kernel;

/**
 * Phases, and real rotations that follow phases. A rotation is [[1, -t], [t, 1]], at two FMAs a cell; the cosine that
 * makes it unitary is part of the phases. Each t is a vector, so it may differ by lane as well as by table entry.
 *
 * <p>Rotations find their cells by XOR alone, which saves registers. So their {@code data} must be a multiple of a
 * power of two that is beyond every offset.
 */
public interface RotationKernels {
    /** Multiplies each cell by its table entry, which is one cell. */
    void phase(long data, long table, Walk walk, long start);

    /**
     * Multiplies four cells by their table entry, which is four cells, then rotates along {@code rows[1]} and {@code
     * rows[2]}. An entry's tangents lie at a quarter of its offset from {@code tangents}. A row may be 0 if its t is.
     */
    void rotatePair(long data, long table, Walk walk, long start, long[] rows, long tangents);
}
