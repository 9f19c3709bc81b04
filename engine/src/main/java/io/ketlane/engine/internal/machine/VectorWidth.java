package io.ketlane.engine.internal.machine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;

/** The width of every SIMD kernel: the processor's preferred one, or the property {@code ketlane.vectorBits}. */
public final class VectorWidth {
    public static final int BITS = Integer.getInteger(
            "ketlane.vectorBits", Math.clamp(DoubleVector.SPECIES_PREFERRED.vectorBitSize(), 128, 512));
    public static final VectorShape SHAPE = VectorShape.forBitSize(BITS);

    private VectorWidth() {}
}
