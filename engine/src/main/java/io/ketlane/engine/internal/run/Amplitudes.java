package io.ketlane.engine.internal.run;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.machine.Buffer;
import java.lang.ref.Reference;
import java.util.Objects;

/**
 * A state's memory, in normal qubit order. It is used only under its engine's lock, and whoever takes its
 * address keeps it reachable until the work is done.
 *
 * @param storedQubits at least {@code qubits}; the padding qubits stay 0
 */
public record Amplitudes(Buffer buffer, Kernels kernels, int qubits, int storedQubits) {
    private static final int PAGE = 512;

    /** Every bounds check elsewhere goes by the qubits, so they must be what the buffer holds. */
    public Amplitudes {
        if (qubits < 1
                || qubits > storedQubits
                || storedQubits + kernels.numberBits() + 1L != Long.numberOfTrailingZeros(buffer.bytes())) {
            throw new IllegalStateException(buffer.bytes() + " bytes are no state of " + qubits + " qubits");
        }
    }

    /** The first byte's address. */
    public long address() {
        if (buffer.isClosed()) {
            throw new IllegalStateException("the state is closed");
        }
        return buffer.address(buffer.bytes());
    }

    public Complex get(long index) {
        long at = locate(index);
        try {
            return new Complex(kernels.get(at), kernels.get(at + kernels.imaginaryOffset()));
        } finally {
            Reference.reachabilityFence(buffer);
        }
    }

    /**
     * Fills an array with interleaved amplitudes. Whole pages are copied, since single reads are slow until C2 compiles
     * them.
     */
    public void read(long first, double[] parts) {
        int count = parts.length / 2;
        Objects.checkFromIndexSize(first, count, 1L << storedQubits);
        int lanes = 1 << kernels.laneBits();
        int page = (int) Math.min(Math.max(lanes, Integer.highestOneBit(Math.min(count, PAGE))), 1L << storedQubits);
        double[] cells = new double[2 * page];
        try {
            for (int done = 0; done < count; ) {
                int skipped = (int) ((first + done) % page);
                int taken = Math.min(page - skipped, count - done);
                kernels.get(locate(first + done - skipped), cells);
                interleave(cells, skipped, taken, lanes, parts, 2 * done);
                done += taken;
            }
        } finally {
            Reference.reachabilityFence(buffer);
        }
    }

    private static void interleave(double[] cells, int first, int count, int lanes, double[] parts, int to) {
        for (int i = 0; i < count; i++) {
            int at = 2 * (first + i) - ((first + i) & (lanes - 1));
            parts[to + 2 * i] = cells[at];
            parts[to + 2 * i + 1] = cells[at + lanes];
        }
    }

    public void set(long index, double re, double im) {
        long at = locate(index);
        try {
            kernels.set(at, re);
            kernels.set(at + kernels.imaginaryOffset(), im);
        } finally {
            Reference.reachabilityFence(buffer);
        }
    }

    private long locate(long index) {
        Objects.checkIndex(index, 1L << storedQubits);
        return address() + kernels.offsetOf(index);
    }
}
