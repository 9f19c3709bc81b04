package io.ketlane.gloa.internal.synthesis.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops that score candidates on a {@link ScratchLayout}, in the order in which they run.
 *
 * <p>A gate's <em>code</em> has its entry among the patterns in bits 0 to 7, and among the placings in 16 to 20. One of bits 8 to
 * 12 is its target, and one of 21 to 25 may be its control. Bit 13 is set for an X that may wait.
 */
public interface ScoreKernels {
    static ScoreKernels of(Backend requested) {
        return KernelProvider.resolve(requested) == Backend.VECTOR
                ? KernelProvider.load(MethodHandles.lookup(), ScoreKernels.class, "VectorScoreKernels")
                : new ScalarScoreKernels();
    }

    /** The rows in a band. */
    int lanes();

    /** How many pairs a band lists. Half its lanes are enough, and a shorter store straddles fewer cache lines. */
    int pairLanes();

    /** Copies a multiple of two vectors. */
    void copy(long from, long to, int bytes);

    /**
     * Takes the cosines and sines of some turns, whose array has room for a vector past their end.
     *
     * @param imaginary a bit for each gate whose σ is
     * @param hadamards a bit for each gate whose phase turns by π, whatever its rotation
     */
    void sinCos(long desk, double[] turns, int from, int gates, long imaginary, long hadamards);

    /**
     * Writes each gate's two entries, as the halves of an int, in the form for the X gates that wait. Only a whole {@link ScratchLayout#GROUP}, which has a lane
     * for each candidate, can let them wait. The array has room for a group past its end.
     */
    void findEntries(long desk, int[] codes, int from, int gates, boolean waiting, int[] entries);

    /** Writes a band's phases after each gate, from those that lie {@code group} gates before. */
    void turnPhases(long desk, long band, long tables, int group, int[] entries, int gates);

    /** Copies a group's phases, and brings their size back to 1, from which every rotation's α would drift with them. */
    void carry(long from, long to, int group);

    /**
     * Makes each rotation's α in one band, which is σ times the ratio of two rows' phases. It also lists one band of the
     * pairs, which may overrun into the next rotation's earlier bands, and gives the number of new pairs.
     *
     * @param rotations a bit for each gate that is one
     * @param before how many rotations are waiting
     */
    int listPairs(long desk, long band, long tables, long pairs, int[] entries, long rotations, int before);

    /** Takes one cell of each pair of rows (u, v) to (cu + αv, cv − ᾱu). */
    void mixPairs(long desk, long cells, long bands, int pairs);

    /** The squared size of a matrix's trace, once its rows have their phases. */
    double trace(long matrix, long phases, int bandBytes, int size, int flips);
}
