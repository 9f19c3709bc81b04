package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.SparseMatrix;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Reads Matrix Market, NumPy's .npy, delimited text and .xlsx, perhaps gzipped, and from standard input for "-". The
 * content tells the format. Anything wrong throws {@link InvalidInputException} with its place.
 */
public final class MatrixFiles {
    static final int MAX_ENTRIES = 1 << 23;

    private MatrixFiles() {}

    /** A matrix of up to 2^23 entries. */
    public static ComplexMatrix readMatrix(Path file) {
        try (Source source = Source.of(file)) {
            return read(source, false);
        }
    }

    /**
     * A matrix whose memory follows its non-zeros. Matrix Market's coordinate form may be as large as {@link
     * SparseMatrix} allows; every other form lists its zeros, and has the limit of {@link #readMatrix}.
     */
    public static SparseMatrix readSparseMatrix(Path file) {
        try (Source source = Source.of(file)) {
            return isMatrixMarket(source)
                    ? MatrixMarketReader.read(source, true)
                    : SparseMatrix.of(readDense(source, false));
        }
    }

    /** A single column or a single row. */
    public static Complex[] readVector(Path file) {
        try (Source source = Source.of(file)) {
            ComplexMatrix matrix = read(source, true);
            if (matrix.rows() > 1 && matrix.columns() > 1) {
                throw source.error("expected one column or one row, but this is " + matrix
                        + (matrix.columns() == 2 ? "; if its commas mark decimals, write points instead" : ""));
            }
            return IntStream.range(0, matrix.rows() * matrix.columns())
                    .mapToObj(i -> matrix.get(i % matrix.rows(), i / matrix.rows()))
                    .toArray(Complex[]::new);
        }
    }

    private static ComplexMatrix read(Source source, boolean vector) {
        if (!isMatrixMarket(source)) {
            return readDense(source, vector);
        }
        SparseMatrix entries = MatrixMarketReader.read(source, false);
        return ComplexMatrix.of(entries.rows(), entries.columns(), entries::get);
    }

    private static ComplexMatrix readDense(Source source, boolean vector) {
        return isNpy(source) ? NpyReader.read(source) : GridMatrixReader.read(source, vector);
    }

    private static boolean isNpy(Source source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    private static boolean isMatrixMarket(Source source) {
        return !isNpy(source) && !source.isZip() && MatrixMarketReader.recognises(source);
    }

    /** Refuses a size that a header claims, before anything is allocated for it. */
    static void checkSize(Source source, double rows, double columns) {
        if (rows < 1 || columns < 1 || rows * columns > MAX_ENTRIES) {
            throw source.error(String.format(
                    Locale.ROOT,
                    "a matrix of %.0f x %.0f is outside the limit of 1 to %d entries",
                    rows,
                    columns,
                    MAX_ENTRIES));
        }
    }
}
