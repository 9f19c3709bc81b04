package io.ketlane.files;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.internal.support.NpyHeader;
import java.io.IOException;
import java.io.InputStream;

/** Reads a matrix or a vector from NumPy's .npy. */
final class NpyReader {
    private NpyReader() {}

    static ComplexMatrix read(InputFile source) {
        try (InputStream in = source.bytes()) {
            NpyHeader header = NpyHeader.read(in, source::error);
            MatrixFiles.checkSize(source, header.rows(), header.columns());
            int rows = (int) header.rows();
            int columns = (int) header.columns();
            double[] stored = header.entries(in, rows * columns, source::error);
            double[] parts = header.byColumns() ? new double[stored.length] : stored;
            for (int i = 0; i < rows * columns; i++) {
                int entry = header.byColumns() ? i % rows * columns + i / rows : i;
                parts[2 * entry] = stored[2 * i];
                parts[2 * entry + 1] = stored[2 * i + 1];
                if (!Double.isFinite(stored[2 * i]) || !Double.isFinite(stored[2 * i + 1])) {
                    throw source.error("row " + (entry / columns + 1) + ", column " + (entry % columns + 1)
                            + " is NaN or infinite");
                }
            }
            return ComplexMatrix.ofInterleaved(rows, columns, parts);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
