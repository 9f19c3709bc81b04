package io.ketlane.gloa.internal.synthesis.kernel;

/**
 * Where one thread scores a group of candidates, a piece at a time. It is off the heap, where C2 drops the bounds checks, and
 * its parts lie at fixed offsets, which cost no registers. A <em>band</em> is the rows that the kernels take at once, and has
 * its own tables and phases. A <em>vector</em> holds a number for each of them, in one register or several.
 */
public final class ScratchLayout {
    /** The most gates in a piece, so that one long tells which of them rotate. */
    public static final int GATES = Long.SIZE;

    /** The most rotations that may wait to be applied. Each list of them ends in a branch that is mispredicted. */
    public static final int ROTATIONS = 2 * GATES;

    /** The most candidates in a group. */
    public static final int GROUP = 8;

    /** In bytes: each gate's cosine less 1, its sine, its cosine, and the two parts of its σ, negated. */
    public static final int DROPS = 0;

    public static final int SINES = DROPS + 8 * GATES;
    public static final int COSINES = SINES + 8 * GATES;
    public static final int REALS = COSINES + 8 * GATES;
    public static final int IMAGINARIES = REALS + 8 * GATES;

    /** For each gate, what it adds to the words of its placing's pairs: its matrix's offset, twice. */
    public static final int OFFSETS = IMAGINARIES + 8 * GATES;

    /** For each candidate, an int: the qubits whose X gates wait, so that row r stands for r XOR this. */
    public static final int FLIPS = OFFSETS + 8 * GATES;

    /** A word for each pair of rows that is rotated, with 16 bits each for the offsets of its rows, and then its α's. */
    public static final int PAIRS = FLIPS + 64;

    /** Each candidate's matrix. A row is a run of cells, each a vector of real parts and then one of imaginary parts. */
    public static final int MATRICES = PAIRS + 128 * ROTATIONS + 64;

    /**
     * In vectors: a band starts with the two parts of the phases after each gate, just before which lie those that the piece
     * starts from. Here follow α's two parts and c, for each rotation.
     */
    public static final int ALPHAS = 2 * GATES;

    public static final int BAND = 2 * GROUP + ALPHAS + 3 * ROTATIONS;

    /** A placing is a target and a control, or the target again for none. Each has a form for either's X waiting. */
    public static final int PLACES = 25;

    public static final int SHAPES = 4;

    /** What each further form adds to a gate's two entries. */
    public static final int FORM = SHAPES * PLACES | PLACES << 16;

    /** In a band's tables, in vectors: for each form, pattern and placing, the sign with which a gate turns each row's phase. */
    public static final int PATTERNS = 0;

    /** Then for each form and placing a band of pairs, and in ints how far a row's partner lies and the pairs' bytes. */
    public static final int PLACINGS = PATTERNS + 4 * SHAPES * PLACES;

    public static final int TABLES = PLACINGS + 2 * 4 * PLACES;

    private ScratchLayout() {}
}
