package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.engine.internal.machine.VectorWidth;
import java.lang.invoke.MethodHandles;

/**
 * One backend's kernels, each loaded when first wanted. There is one instance of each, so two states have the same
 * layout if their kernels are equal.
 */
public record KernelSet(Backend backend) {
    public static KernelSet of(Backend requested) {
        return new KernelSet(KernelProvider.resolve(requested));
    }

    public Kernels in(Precision precision) {
        if (backend == Backend.SCALAR) {
            return precision == Precision.F64 ? Scalar.F64 : Scalar.F32;
        }
        return precision == Precision.F64 ? SimdF64.KERNELS : SimdF32.KERNELS;
    }

    public Kernels f64() {
        return in(Precision.F64);
    }

    public Reductions reductions() {
        return backend == Backend.SCALAR ? Scalar.REDUCTIONS : SimdReductions.REDUCTIONS;
    }

    public WalshKernels walsh() {
        return backend == Backend.SCALAR ? Scalar.WALSH : SimdWalsh.KERNELS;
    }

    static AdjointKernels adjoint(boolean simd, Precision precision) {
        if (simd) {
            return KernelProvider.load(MethodHandles.lookup(), AdjointKernels.class, "VectorAdjoint" + precision);
        }
        return precision == Precision.F64 ? new ScalarAdjointF64() : new ScalarAdjointF32();
    }

    private static Kernels simd(Precision precision, int numberBits) {
        MethodHandles.Lookup here = MethodHandles.lookup();
        return new Kernels(
                Integer.numberOfTrailingZeros(VectorWidth.BITS / Byte.SIZE) - numberBits,
                numberBits,
                KernelProvider.load(here, RotationKernels.class, "VectorRotations" + precision),
                KernelProvider.load(here, MatrixKernels.class, "VectorMatrices" + precision),
                KernelProvider.load(here, MoveKernels.class, "VectorMoves" + precision));
    }

    private static final class Scalar {
        private static final ScalarKernelsF64 DOUBLES = new ScalarKernelsF64();
        private static final ScalarKernelsF32 FLOATS = new ScalarKernelsF32();
        static final Kernels F64 = new Kernels(0, 3, DOUBLES, DOUBLES, DOUBLES);
        static final Kernels F32 = new Kernels(0, 2, FLOATS, FLOATS, FLOATS);
        static final Reductions REDUCTIONS = new ScalarReductions();
        static final WalshKernels WALSH = new ScalarWalsh();
    }

    private static final class SimdF64 {
        static final Kernels KERNELS = simd(Precision.F64, 3);
    }

    private static final class SimdF32 {
        static final Kernels KERNELS = simd(Precision.F32, 2);
    }

    private static final class SimdWalsh {
        static final WalshKernels KERNELS =
                KernelProvider.load(MethodHandles.lookup(), WalshKernels.class, "VectorWalsh");
    }

    private static final class SimdReductions {
        static final Reductions REDUCTIONS =
                KernelProvider.load(MethodHandles.lookup(), Reductions.class, "VectorReductions");
    }
}
