package io.ketlane.engine.internal.kernel;

/**
 * The loops of a gradient, which take a state ψ and its costate λ back through a pass together. On the way they add up
 * <em>slopes</em>: for each number of the pass's table, minus half the derivative by its angle. A table of slopes has one
 * vector where a table of phases has a cell, and it must start as zeros.
 */
public interface AdjointKernels {
    /** Undoes {@link RotationKernels#phase} on both states. It adds {@code Im conj(λ) ψ} to the slopes. */
    void undoPhase(long state, long costate, long table, Walk walk, long start, long slopes);

    /**
     * Undoes {@link RotationKernels#rotatePair} on both states. With n bytes of slopes for the phases, the two rotations' follow
     * at n and 5n/4, with a vector for each entry. They gain {@code Re (conj(λ₀) ψ₁ - conj(λ₁) ψ₀)}.
     *
     * @param tangents which lie 2n bytes after the table
     */
    void undoPair(long state, long costate, long table, Walk walk, long start, long[] rows, long tangents, long slopes);

    /** Writes three vectors, whose lanes add up to {@code Im <λ|σ|ψ>} for σ = X, Y and Z on the target. */
    void probe(long state, long costate, Walk walk, long start, long target, long sums);
}
