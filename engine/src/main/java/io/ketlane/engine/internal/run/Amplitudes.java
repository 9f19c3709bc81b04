package io.ketlane.engine.internal.run;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.machine.Buffer;
import java.lang.ref.Reference;

/**
 * A state's memory, in normal qubit order. It is used only under its engine's lock, and whoever takes its
 * address keeps it reachable until the work is done.
 *
 * @param storedQubits at least {@code qubits}; the padding qubits stay 0
 */
public record Amplitudes(Buffer buffer, Kernels kernels, int qubits, int storedQubits) {
    /** The first byte's address. */
    public long address() {
        if (buffer.isClosed()) {
            throw new IllegalStateException("the state is closed");
        }
        return buffer.address(buffer.bytes());
    }

    public Complex get(long index) {
        long at = locate(index);
        Complex amplitude = new Complex(kernels.get(at), kernels.get(at + kernels.imaginaryOffset()));
        Reference.reachabilityFence(buffer);
        return amplitude;
    }

    public void set(long index, double re, double im) {
        long at = locate(index);
        kernels.set(at, re);
        kernels.set(at + kernels.imaginaryOffset(), im);
        Reference.reachabilityFence(buffer);
    }

    private long locate(long index) {
        if (index >>> storedQubits != 0) {
            throw new IndexOutOfBoundsException(index);
        }
        return address() + kernels.offsetOf(index);
    }
}
