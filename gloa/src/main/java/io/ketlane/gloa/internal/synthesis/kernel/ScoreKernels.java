package io.ketlane.gloa.internal.synthesis.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops that score candidates, in the order in which they run. {@link ScratchLayout} defines the terms.
 *
 * <p>A gate reaches them as an angle and a <em>code</em>, which is an int with these bits:
 *
 * <pre>
 *   0 to 7      its index among the patterns' vectors
 *   8 to 12     one bit for its target
 *   13          whether it is an X or Y with no control, whose flip may stay pending
 *   16 to 20    its placement
 *   21 to 25    one bit for its control, if it has one
 * </pre>
 */
public interface ScoreKernels {
    static ScoreKernels of(Backend requested) {
        return KernelProvider.resolve(requested) == Backend.VECTOR
                ? KernelProvider.load(MethodHandles.lookup(), ScoreKernels.class, "VectorScoreKernels")
                : new ScalarScoreKernels();
    }

    /** The rows in a band. */
    int lanes();

    /**
     * How many pairs of rows a band lists. Half its lanes are enough, and a shorter store straddles fewer cache lines.
     */
    int pairLanes();

    /** Copies bytes, whose number is a multiple of two vectors. */
    void copy(long from, long to, int bytes);

    /**
     * Writes the cosines and sines of a piece's angles. Their array has room for a vector past its end.
     *
     * @param imaginary a bit for each gate whose σ is imaginary
     * @param hadamards a bit for each H, whose phase changes by π and not by its angle
     */
    void sinCos(long scratch, double[] angles, int from, int gates, long imaginary, long hadamards);

    /**
     * Writes each gate's two table indices, for its flip state, as the halves of an int. The array has room for a group
     * past its end.
     *
     * @param waiting whether flips may stay pending. That needs a whole {@link ScratchLayout#GROUP}, with a
     *     candidate in each lane
     */
    void findEntries(long scratch, int[] codes, int from, int gates, boolean waiting, int[] entries);

    /**
     * Writes a band's phases after each gate. They follow from those after the same candidate's last gate,
     * {@code group} places back.
     */
    void applyPhases(long scratch, long band, long tables, int group, int[] entries, int gates);

    /**
     * Copies a group's phases to where the next piece starts. It also restores their magnitude to 1, since any drift
     * would enter every α.
     */
    void copyPhases(long from, long to, int group);

    /**
     * Computes each rotation's α in one band, and lists that band's share of its pairs of rows. A share may overrun
     * into the next rotation's words, which are written afterwards.
     *
     * @param rotations a bit for each gate of the piece that rotates rows
     * @param before how many rotations are listed already
     * @return the number of pairs that all the bands add together
     */
    int listPairs(long scratch, long band, long tables, long pairs, int[] entries, long rotations, int before);

    /** Takes one cell of each pair of rows (u, v) to (cu + αv, cv − ᾱu). */
    void mixPairs(long scratch, long cells, long bands, int pairs);

    /** The squared magnitude of a matrix's trace, with its pending phases and flips applied. */
    double trace(long matrix, long phases, int bandBytes, int size, int flips);
}
