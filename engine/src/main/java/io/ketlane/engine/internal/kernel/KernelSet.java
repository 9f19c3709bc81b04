package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.lang.invoke.MethodHandles;

/**
 * One backend's kernels. There is one instance for each, so two states have the same layout if their kernels are equal.
 */
public record KernelSet(Backend backend, Kernels f64, Kernels f32, Reductions reductions) {
    public static KernelSet of(Backend requested) {
        return KernelProvider.resolve(requested) == Backend.VECTOR ? Simd.SET : Scalar.SET;
    }

    public Kernels in(Precision precision) {
        return precision == Precision.F64 ? f64 : f32;
    }

    private static final class Scalar {
        static final KernelSet SET =
                new KernelSet(Backend.SCALAR, new ScalarKernelsF64(), new ScalarKernelsF32(), new ScalarReductions());
    }

    private static final class Simd {
        static final KernelSet SET = new KernelSet(
                Backend.VECTOR,
                KernelProvider.load(MethodHandles.lookup(), Kernels.class, "VectorKernelsF64"),
                KernelProvider.load(MethodHandles.lookup(), Kernels.class, "VectorKernelsF32"),
                KernelProvider.load(MethodHandles.lookup(), Reductions.class, "VectorReductions"));
    }
}
