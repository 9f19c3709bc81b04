package io.ketlane.engine.internal.kernel;

import org.jspecify.annotations.Nullable;

/** What a {@link Kernel} needs to know of one pass, beside the addresses of its block and its table. */
public interface Operands {
    Walk walk();

    /** The offset of each value of the targets. For {@link Kernel#SWAP_CELLS}, pairs of offsets to exchange in turn. */
    long[] rows();

    /** The lane bit that {@link Kernel#MATRIX_IN_LANES} works on. */
    int laneBit();

    /** What {@link Kernel#SWAP_LANES} moves. */
    @Nullable
    Transfer transfer();

    /** For {@link Kernel#ROTATE_PAIR}, how many numbers of the table come before its tangents. */
    int phaseCount();
}
