package io.ketlane.hhl;

/** The state that the clock register starts in. */
public enum Clock {
    /** The sine window of Harrow, Hassidim and Lloyd, whose error falls as the square of the clock's range. */
    SINE,
    /** A uniform superposition, which is exact only for eigenvalues that fall on the clock's steps. */
    HADAMARD
}
