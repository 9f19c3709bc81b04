package io.ketlane.engine;

/** Which kernels do the arithmetic. */
public enum Backend {
    /** The vector kernels where the JVM can compile them, else the scalar ones with one warning. */
    AUTO,
    /**
     * SIMD kernels. They need {@code --add-modules jdk.incubator.vector} and a processor with FMA, and are
     * very slow without the C2 compiler.
     */
    VECTOR,
    /** Plain Java kernels. */
    SCALAR
}
