package io.ketlane.gloa.internal.synthesis.kernel;

/**
 * The layout of the scratch memory in which one thread scores a group of candidates, and of the tables that it reads.
 * The memory is off the heap, where C2 drops the bounds checks, and its parts lie at constant offsets, which take no
 * registers. The package {@code scoring} describes the method. These are its terms:
 *
 * <pre>
 *   group        the candidates that are scored together, with their gates interleaved
 *   piece        up to 64 of those interleaved gates, which the kernels take at once
 *   band         the rows of a matrix that the kernels take at once: 8, or 1 in scalar code
 *   vector       one double for each row of a band, in one register or several
 *   placement    a gate's target and control, where a control equal to the target is none
 *   flip state   whether an X is pending on a gate's target (bit 0) and on its control (bit 1)
 *   pattern      the signs with which a gate's angle adds to the phases of its target's 0 and 1
 *   α            a rotation's off-diagonal entry σ, times the ratio of its two rows' pending phases
 * </pre>
 */
public final class ScratchLayout {
    /** The most gates in a piece, so that one long has a bit for each. */
    public static final int GATES = Long.SIZE;

    /**
     * The most rotations that are listed before they are applied. The loop over each list ends in a mispredicted
     * branch, so longer lists are cheaper.
     */
    public static final int ROTATIONS = 2 * GATES;

    /** The most candidates in a group. */
    public static final int GROUP = 8;

    /**
     * Byte offsets in the scratch memory start here. First come five arrays with a double for each gate of the piece:
     * its cosine less 1, its sine, its cosine, and the real and imaginary parts of −σ.
     */
    public static final int COSINES_LESS_ONE = 0;

    public static final int SINES = COSINES_LESS_ONE + 8 * GATES;
    public static final int COSINES = SINES + 8 * GATES;
    public static final int REALS = COSINES + 8 * GATES;
    public static final int IMAGINARIES = REALS + 8 * GATES;

    /**
     * For each gate, a long that holds the offset of its candidate's matrix twice. It is added to each word of
     * {@link #PAIRS}.
     */
    public static final int OFFSETS = IMAGINARIES + 8 * GATES;

    /**
     * For each candidate, an int with a bit for each qubit on which an X is pending. Stored row r is really row r XOR
     * this.
     */
    public static final int FLIPS = OFFSETS + 8 * GATES;

    /**
     * A long for each pair of rows to rotate: the offsets of the two rows in 16 bits each, and above them the offset of
     * its α.
     */
    public static final int PAIRS = FLIPS + 64;

    /**
     * Each candidate's matrix. A row is a run of cells, each a vector of real parts and then one of imaginary parts.
     */
    public static final int MATRICES = PAIRS + 128 * ROTATIONS + 64;

    /**
     * After the matrices, each band has an area of {@link #BAND} vectors. It holds the rows' phases before the piece,
     * for each candidate; then their phases after each gate; and then α and the cosine for each rotation. A phase or an
     * α takes two vectors. This is the offset of the first α from the phases after the first gate, in vectors.
     */
    public static final int ALPHAS = 2 * GATES;

    /** The vectors in a band's area. */
    public static final int BAND = 2 * GROUP + ALPHAS + 3 * ROTATIONS;

    /** The placements on five qubits. */
    public static final int PLACEMENTS = 25;

    public static final int PATTERN_COUNT = 4;

    /** What each step of the flip state adds to a gate's two table indices, which are the two halves of one int. */
    public static final int FLIP_STATE_STEP = PATTERN_COUNT * PLACEMENTS | PLACEMENTS << 16;

    /**
     * Offsets in a band's tables start here, and count vectors. First comes a vector for each flip state, pattern and
     * placement: the sign, or 0, with which the gate's angle adds to each row's phase.
     */
    public static final int PATTERNS = 0;

    /**
     * Then come two vectors for each flip state and placement. The first has this band's share of the words for
     * {@link #PAIRS}. The second has two ints: the bytes from a row's phase to its partner's, and the bytes of all the
     * words.
     */
    public static final int PAIR_LISTS = PATTERNS + 4 * PATTERN_COUNT * PLACEMENTS;

    /** The vectors in a band's tables. */
    public static final int TABLES = PAIR_LISTS + 2 * 4 * PLACEMENTS;

    private ScratchLayout() {}
}
