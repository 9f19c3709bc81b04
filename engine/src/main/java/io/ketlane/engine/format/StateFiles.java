package io.ketlane.engine.format;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.StateVector;
import io.ketlane.internal.support.AtomicFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes states for other programs. */
public final class StateFiles {
    private static final int SLICE = 1 << 14;
    private static final int HEADER_BYTES = 128;

    private StateFiles() {}

    /** Writes a NumPy file of complex128 or complex64, whole or not at all, and with no second copy in memory. */
    public static void writeNpy(StateVector state, Path file) {
        boolean single = state.precision() == Precision.F32;
        long size = 1L << state.qubits();
        int count = (int) Math.min(SLICE, size);
        AtomicFile.write(
                file,
                out -> {
                    String fields = "{'descr': '<c" + (single ? 8 : 16) + "', 'fortran_order': False, 'shape': (" + size
                            + ",), }";
                    String header = "\u0093NUMPY\1\0" + (char) (HEADER_BYTES - 10) + "\0" + fields;
                    out.write((header + " ".repeat(HEADER_BYTES - 1 - header.length()) + "\n")
                            .getBytes(StandardCharsets.ISO_8859_1));
                    byte[] bytes = new byte[count * (single ? 8 : 16)];
                    for (long first = 0; first < size; first += count) {
                        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
                        for (double part : state.amplitudes(first, count)) {
                            if (single) {
                                buffer.putFloat((float) part);
                            } else {
                                buffer.putDouble(part);
                            }
                        }
                        out.write(bytes);
                    }
                },
                InvalidInputException::new);
    }
}
