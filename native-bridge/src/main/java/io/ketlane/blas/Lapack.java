package io.ketlane.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decompositions of square matrices, from the LAPACK in a {@link Blas}. Matrices are row-major and interleaved, and
 * real ones get real factors. It calls the Fortran routines, since many builds have no LAPACKE.
 */
public final class Lapack {
    /** The workspace of a larger matrix cannot be counted in 32 bits. */
    private static final int MAX_SIZE = 16_384;

    private final SymbolLookup library;
    private final Vendor vendor;

    private Lapack(SymbolLookup library, Vendor vendor) {
        this.library = library;
        this.vendor = vendor;
    }

    /** Integers go by reference in 64 bits, which a 32-bit build reads rightly only where the low half comes first. */
    static Optional<Lapack> in(SymbolLookup library, Vendor vendor) {
        boolean whole = Stream.of("dsyevd_", "zheevd_", "dgesdd_", "zgesdd_")
                .allMatch(name -> library.find(name + vendor.suffix()).isPresent());
        return whole && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN
                ? Optional.of(new Lapack(library, vendor))
                : Optional.empty();
    }

    /**
     * Finds {@code H = V Λ V†} for a Hermitian matrix, and writes V† over it.
     *
     * @return the eigenvalues in ascending order
     * @throws BlasException if the iteration does not converge
     */
    public double[] eigen(int size, double[] matrix) {
        boolean real = isReal(size, matrix);
        long n = size;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment a = copyIn(matrix, real, arena);
            MemorySegment values = arena.allocate(JAVA_DOUBLE, n);
            // The sizes of the workspaces are those that the routines' manual asks for.
            long reals = 1 + 6 * n + 2 * n * n;
            long complexes = n * n + 66 * n;
            List<Object> arguments = new ArrayList<>(List.of("V", "U", n, a, n, values));
            if (!real) {
                arguments.addAll(List.of(arena.allocate(JAVA_DOUBLE, 2 * complexes), complexes));
            }
            arguments.addAll(List.of(
                    arena.allocate(JAVA_DOUBLE, reals), reals, arena.allocate(JAVA_LONG, 3 + 5 * n), 3 + 5 * n));
            call(real ? "dsyevd_" : "zheevd_", arguments, arena);
            // Fortran saw the conjugate of H, so its columns, which are rows here, are the conjugates of V's.
            copyOut(a, real, matrix);
            return values.toArray(JAVA_DOUBLE);
        }
    }

    /**
     * Finds {@code A = U Σ V†}, writes U over the matrix, and V† into {@code right}.
     *
     * @return the singular values in descending order
     * @throws BlasException if the iteration does not converge
     */
    public double[] svd(int size, double[] matrix, double[] right) {
        boolean real = isReal(size, matrix);
        requireSquare(size, right);
        long n = size;
        long width = real ? 1 : 2;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment values = arena.allocate(JAVA_DOUBLE, n);
            // Fortran sees the transpose, whose factors are those of A, transposed and in the other order.
            MemorySegment rightFactor = arena.allocate(JAVA_DOUBLE, width * n * n);
            MemorySegment leftFactor = arena.allocate(JAVA_DOUBLE, width * n * n);
            long work = (real ? 4 : 1) * n * n + 200 * n;
            List<Object> arguments = new ArrayList<>(
                    List.of("A", n, n, copyIn(matrix, real, arena), n, values, rightFactor, n, leftFactor, n));
            arguments.addAll(List.of(arena.allocate(JAVA_DOUBLE, width * work), work));
            if (!real) {
                arguments.add(arena.allocate(JAVA_DOUBLE, 5 * n * n + 7 * n));
            }
            arguments.add(arena.allocate(JAVA_LONG, 8 * n));
            call(real ? "dgesdd_" : "zgesdd_", arguments, arena);
            copyOut(leftFactor, real, matrix);
            copyOut(rightFactor, real, right);
            return values.toArray(JAVA_DOUBLE);
        }
    }

    /** Adds the status, and then each letter's length, which Fortran passes unseen. */
    private void call(String routine, List<Object> arguments, Arena arena) {
        List<Object> passed = new ArrayList<>();
        for (Object argument : arguments) {
            passed.add(
                    switch (argument) {
                        case String letter -> arena.allocateFrom(letter);
                        case Long number -> arena.allocateFrom(JAVA_LONG, number);
                        default -> argument;
                    });
        }
        MemorySegment status = arena.allocate(JAVA_LONG);
        passed.add(status);
        arguments.stream().filter(String.class::isInstance).forEach(_ -> passed.add(1L));
        FunctionDescriptor signature = FunctionDescriptor.ofVoid(passed.stream()
                .map(argument -> argument instanceof Long ? JAVA_LONG : ADDRESS)
                .toArray(MemoryLayout[]::new));
        MemorySegment function = library.find(routine + vendor.suffix()).orElseThrow();
        if (vendor.threadSafe()) {
            Vendor.invoke(function, signature, passed.toArray());
        } else {
            synchronized (Blas.TURNS) {
                Vendor.invoke(function, signature, passed.toArray());
            }
        }
        if (status.get(JAVA_INT, 0) != 0) {
            throw new BlasException(routine + " failed with status " + status.get(JAVA_INT, 0), null);
        }
    }

    /** LAPACK may stop the process, or never return, on an entry that is not finite. */
    private static boolean isReal(int size, double[] matrix) {
        requireSquare(size, matrix);
        boolean real = true;
        for (int i = 0; i < matrix.length; i++) {
            if (!(Math.abs(matrix[i]) < 1e300)) {
                throw new IllegalArgumentException("matrix entries must be finite and below 1e300, not " + matrix[i]);
            }
            real &= i % 2 == 0 || matrix[i] == 0;
        }
        return real;
    }

    private static void requireSquare(int size, double[] matrix) {
        if (size < 1 || size > MAX_SIZE || matrix.length != 2 * size * size) {
            throw new IllegalArgumentException("matrix size must be from 1 to " + MAX_SIZE + " and fit the "
                    + matrix.length + " numbers given, not " + size);
        }
    }

    private static MemorySegment copyIn(double[] matrix, boolean real, Arena arena) {
        int step = real ? 2 : 1;
        double[] numbers = new double[matrix.length / step];
        Arrays.setAll(numbers, i -> matrix[i * step]);
        return arena.allocateFrom(JAVA_DOUBLE, numbers);
    }

    private static void copyOut(MemorySegment from, boolean real, double[] matrix) {
        double[] numbers = from.toArray(JAVA_DOUBLE);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = real && i % 2 == 1 ? 0 : numbers[real ? i / 2 : i];
        }
    }
}
