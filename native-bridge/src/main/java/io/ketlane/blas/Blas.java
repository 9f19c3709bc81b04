package io.ketlane.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Complex matrix products from a native BLAS. Matrices are row-major, with each real part followed by its imaginary
 * part. The library is set to one thread, so callers may run products on as many threads as they like. With a
 * library that is not safe on several threads, they take turns.
 */
@SuppressWarnings("restricted")
public final class Blas {
    private static final int ROW_MAJOR = 101;
    private static final int NO_TRANSPOSE = 111;
    private static final MemorySegment ONE_F64 = Arena.global().allocateFrom(JAVA_DOUBLE, 1, 0);
    private static final MemorySegment ONE_F32 = Arena.global().allocateFrom(JAVA_FLOAT, 1, 0);
    private static final MemorySegment ZERO = Arena.global().allocateFrom(JAVA_DOUBLE, 0, 0);

    /**
     * Builds differ in whether sizes have 32 or 64 bits, and many do not say. On every 64-bit platform, each of these
     * sizes has a register or eight bytes of stack to itself, so a positive one passed in 64 bits is read rightly
     * either way.
     */
    private static final FunctionDescriptor GEMM = FunctionDescriptor.ofVoid(
            JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS,
            JAVA_LONG, ADDRESS, ADDRESS, JAVA_LONG);

    /** One for the process, since two instances may have loaded the same library. */
    static final Object TURNS = new Object();

    private final SymbolLookup library;
    private final Vendor vendor;
    private final MethodHandle zgemm;
    private final MethodHandle cgemm;

    Blas(SymbolLookup library, String origin) {
        this.library = library;
        vendor = Vendor.of(library, origin);
        zgemm = gemm(library, "cblas_zgemm", vendor);
        cgemm = gemm(library, "cblas_cgemm", vendor);
        checkProduct();
    }

    /**
     * Finds a BLAS: the one named by the {@code KETLANE_BLAS} environment variable, then a system OpenBLAS, BLIS, MKL
     * or Accelerate, then the OpenBLAS of {@code org.bytedeco:openblas} if that is on the class path.
     *
     * @throws BlasException if {@code KETLANE_BLAS} names a library that cannot be loaded
     */
    public static Optional<Blas> find() {
        return BlasSearch.first();
    }

    /**
     * Loads the shared library at a path.
     *
     * @throws BlasException if it cannot be loaded or has no CBLAS interface
     */
    public static Blas load(Path library) {
        return BlasSearch.open(library, library.toString());
    }

    /** The library's name and version as far as it tells them, without any directory. */
    public String name() {
        return vendor.name();
    }

    /** The LAPACK in the same library, which OpenBLAS, MKL and Accelerate have, and BLIS lacks. */
    public Optional<Lapack> lapack() {
        return Lapack.in(library, vendor);
    }

    boolean isThreadSafe() {
        return vendor.threadSafe();
    }

    /** Sets the m×n matrix {@code c} to the product of the m×k matrix {@code a} and the k×n matrix {@code b}. */
    public void zgemm(int m, int n, int k, MemorySegment a, MemorySegment b, MemorySegment c) {
        call(zgemm, ONE_F64, m, n, k, a, b, c);
    }

    /** Does what {@link #zgemm} does, in single precision. */
    public void cgemm(int m, int n, int k, MemorySegment a, MemorySegment b, MemorySegment c) {
        call(cgemm, ONE_F32, m, n, k, a, b, c);
    }

    private void call(
            MethodHandle gemm,
            MemorySegment one,
            int m,
            int n,
            int k,
            MemorySegment a,
            MemorySegment b,
            MemorySegment c) {
        if (m < 1 || n < 1 || k < 1) {
            throw new IllegalArgumentException("matrix sizes must be positive, not " + m + ", " + n + " and " + k);
        }
        // Native code checks nothing, so a short buffer would corrupt memory.
        requireEntries(a, "a", (long) m * k, one.byteSize());
        requireEntries(b, "b", (long) k * n, one.byteSize());
        requireEntries(c, "c", (long) m * n, one.byteSize());
        if (c.isReadOnly()) {
            throw new IllegalArgumentException("matrix c is read-only");
        }
        if (vendor.threadSafe()) {
            invoke(gemm, one, m, n, k, a, b, c);
        } else {
            synchronized (TURNS) {
                invoke(gemm, one, m, n, k, a, b, c);
            }
        }
    }

    private static void invoke(
            MethodHandle gemm,
            MemorySegment one,
            long m,
            long n,
            long k,
            MemorySegment a,
            MemorySegment b,
            MemorySegment c) {
        try {
            gemm.invokeExact(ROW_MAJOR, NO_TRANSPOSE, NO_TRANSPOSE, m, n, k, one, a, k, b, n, ZERO, c, n);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("a downcall threw a checked exception", e);
        }
    }

    private static void requireEntries(MemorySegment matrix, String label, long entries, long entryBytes) {
        if (!matrix.isNative() || matrix.byteSize() / entryBytes < entries) {
            throw new IllegalArgumentException("matrix " + label + " needs native memory for " + entries + " entries");
        }
    }

    private static MethodHandle gemm(SymbolLookup library, String symbol, Vendor vendor) {
        MemorySegment address = library.find(symbol + vendor.suffix())
                .orElseThrow(() -> new BlasException("it has no " + symbol, null));
        return Linker.nativeLinker().downcallHandle(address, GEMM);
    }

    /** Some builds are wrong on processors newer than they are; one small product shows the gross cases. */
    private void checkProduct() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment column = arena.allocateFrom(JAVA_DOUBLE, 1, 2, 0, 1);
            MemorySegment row = arena.allocateFrom(JAVA_DOUBLE, 3, 0, 0, -1);
            MemorySegment product = arena.allocate(JAVA_DOUBLE, 8);
            zgemm(2, 2, 1, column, row, product);
            double[] found = Arrays.stream(product.toArray(JAVA_DOUBLE))
                    .map(x -> x + 0.0)
                    .toArray();
            if (!Arrays.equals(found, new double[] {3, 6, 2, -1, 0, 3, 1, 0})) {
                throw new BlasException("its zgemm gives a wrong product", null);
            }
        }
    }
}
