package io.ketlane.engine.format;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.StateVector;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.NpyHeader;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/** Exchanges states with other programs. */
public final class StateFiles {
    private static final int SLICE = 1 << 14;
    private static final int HEADER_BYTES = 128;

    /** How far from 1 rounding can take a length, as in a long circuit in f32. */
    private static final double LENGTH_TOLERANCE = 1e-4;

    private StateFiles() {}

    /**
     * Overwrites a state with a NumPy vector of any real or complex type, with no second copy in memory. A length that
     * rounding has moved from 1 is put right.
     *
     * @throws InvalidInputException if the vector has another size, or another length, after which the state may hold
     *     part of it
     */
    public static void readNpy(StateVector state, Path file) {
        String name = TextInput.nameOf(file);
        Function<String, RuntimeException> error = problem -> new InvalidInputException(name + ": " + problem);
        double length;
        try (InputStream in = TextInput.bytes(file)) {
            NpyHeader header = NpyHeader.read(in, error);
            double entries = header.rows() * header.columns();
            if (header.rows() != 1 && header.columns() != 1) {
                throw error.apply("it holds a matrix, but a state is a vector");
            } else if (entries != Math.scalb(1.0, state.qubits())) {
                throw error.apply(String.format(
                        Locale.ROOT,
                        "it holds %.0f amplitudes, but a state of %d qubits has %d",
                        entries,
                        state.qubits(),
                        1L << state.qubits()));
            }
            length = fill(state, header, in, error);
        } catch (IOException e) {
            throw new InvalidInputException(FileErrors.cannotRead(name, e), e);
        }
        if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
            throw error.apply("the vector's length is " + length + ", not 1; divide it by its norm");
        } else if (Math.abs(length - 1) > (state.precision() == Precision.F32 ? 1e-6 : 1e-13)) {
            divide(state, length);
        }
    }

    /** Gives the vector's length. */
    private static double fill(
            StateVector state, NpyHeader header, InputStream in, Function<String, RuntimeException> error)
            throws IOException {
        int count = (int) Math.min(SLICE, 1L << state.qubits());
        double squares = 0;
        for (long first = 0; first < 1L << state.qubits(); first += count) {
            double[] parts = header.entries(in, count, error);
            double slice = 0;
            for (int i = 0; i < parts.length; i++) {
                if (!(Math.abs(parts[i]) <= Float.MAX_VALUE)) {
                    throw error.apply("amplitude " + (first + i / 2) + " has a part of " + parts[i]);
                }
                slice += parts[i] * parts[i];
            }
            squares += slice;
            state.setAmplitudes(first, parts);
        }
        return Math.sqrt(squares);
    }

    private static void divide(StateVector state, double length) {
        int count = (int) Math.min(SLICE, 1L << state.qubits());
        for (long first = 0; first < 1L << state.qubits(); first += count) {
            double[] parts = state.amplitudes(first, count);
            Arrays.setAll(parts, i -> parts[i] / length);
            state.setAmplitudes(first, parts);
        }
    }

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
