package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.internal.machine.VectorWidth;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the SIMD kernels work on. The build derives the other precision of this and of each kernel by
 * renaming types.
 *
 * <p>Each kernel's loop is written out flat, because a vector passed to a method that C2 declines to inline is boxed.
 */
final class LanesF64 {
    static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    static final ValueLayout.OfDouble NUMBER = ValueLayout.JAVA_DOUBLE_UNALIGNED;
    static final long N = Double.BYTES;
    static final long V = S.vectorByteSize();

    /** On x86, C2 has no shuffle or blend of two lanes, and would box. */
    static final boolean TWO_LANES = S.length() == 2;

    private static final List<VectorShuffle<Double>> PARTNERS = new ArrayList<>();
    private static final boolean[] UPPER = new boolean[S.length() * S.length()];

    static {
        for (int bit = Transfer.NO_LANE; 1 << (bit + 1) <= S.length(); bit++) {
            int flipped = bit == Transfer.NO_LANE ? 0 : 1 << bit;
            int[] partners = new int[S.length()];
            for (int lane = 0; lane < partners.length; lane++) {
                partners[lane] = lane ^ flipped;
                UPPER[(bit + 1) * S.length() + lane] = (lane & flipped) != 0;
            }
            PARTNERS.add(VectorShuffle.fromArray(S, partners, 0));
        }
    }

    private LanesF64() {}

    /** Takes each lane to its partner across a lane bit, or for {@link Transfer#NO_LANE} to itself. */
    static VectorShuffle<Double> partners(int laneBit) {
        return PARTNERS.get(laneBit + 1);
    }

    /** Which lanes have a lane bit set, in the row at {@link #upperRow}. A mask would be boxed to be returned. */
    static boolean[] upper() {
        return UPPER;
    }

    static int upperRow(int laneBit) {
        return (laneBit + 1) * S.length();
    }
}
