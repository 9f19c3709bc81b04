package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.SparseMatrix;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads Matrix Market, NumPy's .npy, delimited text and .xlsx, perhaps gzipped, and from standard input for "-". The
 * content tells the format. Anything wrong throws {@link InvalidInputException} with its place. Warnings,
 * such as of labels that are skipped, go to the {@code io.ketlane} system logger unless a method takes a listener.
 */
public final class MatrixFiles {
    static final int MAX_ENTRIES = 1 << 23;

    private MatrixFiles() {}

    /** A matrix of up to 2^23 entries. */
    public static ComplexMatrix readMatrix(Path file) {
        return readMatrix(file, TableOptions.DEFAULT.warnings);
    }

    /** The same, with warnings of what is skipped or doubtful going here. */
    public static ComplexMatrix readMatrix(Path file, Consumer<String> warnings) {
        try (InputFile source = InputFile.of(file, warnings)) {
            return read(source, false).alone();
        }
    }

    /**
     * A matrix whose memory follows its non-zeros. Matrix Market's coordinate form may be as large as {@link
     * SparseMatrix} allows; every other form lists its zeros, and has the limit of {@link #readMatrix}.
     */
    public static SparseMatrix readSparseMatrix(Path file) {
        try (InputFile source = InputFile.of(file, TableOptions.DEFAULT.warnings)) {
            return isMatrixMarket(source)
                    ? MatrixMarketReader.read(source, true)
                    : SparseMatrix.of(read(source, false).alone());
        }
    }

    /** A single column or a single row. */
    public static Complex[] readVector(Path file) {
        WrittenMatrix vector = vector(file, TableOptions.DEFAULT.warnings).asColumn(0);
        return (vector.showsHeader() ? vector.withoutHeader() : vector).column();
    }

    /**
     * A matrix, as by {@link #readSparseMatrix}, and its right-hand side. Read together, their sizes show whether a
     * first row such as 0,1 is data or the labels that pandas writes.
     */
    public static Equations readSystem(Path matrix, Path vector, Consumer<String> warnings) {
        try (InputFile source = InputFile.of(matrix, warnings)) {
            return isMatrixMarket(source)
                    ? Equations.of(MatrixMarketReader.read(source, true), vector(vector, warnings))
                    : Equations.of(read(source, false), vector(vector, warnings));
        }
    }

    private static WrittenMatrix vector(Path file, Consumer<String> warnings) {
        try (InputFile source = InputFile.of(file, warnings)) {
            return read(source, true);
        }
    }

    private static WrittenMatrix read(InputFile source, boolean vector) {
        if (isMatrixMarket(source)) {
            SparseMatrix entries = MatrixMarketReader.read(source, false);
            return new WrittenMatrix(source, ComplexMatrix.of(entries.rows(), entries.columns(), entries::get));
        }
        return isNpy(source)
                ? new WrittenMatrix(source, NpyReader.read(source))
                : GridMatrixReader.read(source, vector);
    }

    private static boolean isNpy(InputFile source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    private static boolean isMatrixMarket(InputFile source) {
        return !isNpy(source) && !source.isZip() && MatrixMarketReader.recognises(source);
    }

    /** Refuses a size that a header claims, before anything is allocated for it. */
    static void checkSize(InputFile source, double rows, double columns) {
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
