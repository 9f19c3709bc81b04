package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.algebra.Matrix2;

/**
 * The matrix of a few qubits' gates, which each gate multiplies in place, from the left or from the right.
 *
 * <p>It takes bare 2×2 matrices and bit masks. The engine's {@code HeapState} decodes an operation for each gate, which
 * makes it eight times as slow on two qubits, and nearly twice as slow on four.
 */
public final class GateProduct {
    private final int size;

    /** Row by row, with each real part before its imaginary part. */
    public final double[] entries;

    public GateProduct(ComplexMatrix start) {
        size = start.rows();
        entries = start.toInterleaved();
    }

    /** The identity. */
    public GateProduct(int size) {
        this.size = size;
        entries = new double[2 * size * size];
        for (int i = 0; i < size; i++) {
            entries[2 * i * (size + 1)] = 1;
        }
    }

    public ComplexMatrix toMatrix() {
        return ComplexMatrix.ofInterleaved(size, size, entries);
    }

    /** Multiplies by a gate from the left. The target and the controls are masks of bits in a row's number. */
    public void append(Matrix2 gate, int target, int controls) {
        mix(gate, target, controls, 2 * size, 2);
    }

    /** Multiplies from the right. */
    public void prepend(Matrix2 gate, int target, int controls) {
        Matrix2 transposed =
                new Matrix2(gate.ar(), gate.ai(), gate.cr(), gate.ci(), gate.br(), gate.bi(), gate.dr(), gate.di());
        mix(transposed, target, controls, 2, 2 * size);
    }

    /** Multiplies from the left by a gate on any two rows. */
    public void mixRows(Matrix2 gate, int upper, int lower) {
        mixLines(gate, 2 * size * upper, 2 * size * lower, 2);
    }

    /** The Frobenius distance at the best phase, which bounds the operator distance. */
    public double distanceTo(GateProduct other) {
        double[] theirs = other.entries;
        double re = 0;
        double im = 0;
        for (int i = 0; i < entries.length; i += 2) {
            re += theirs[i] * entries[i] + theirs[i + 1] * entries[i + 1];
            im += theirs[i] * entries[i + 1] - theirs[i + 1] * entries[i];
        }
        Complex phase = Complex.phase(Math.atan2(im, re));
        double sum = 0;
        for (int i = 0; i < entries.length; i += 2) {
            double x = entries[i] - (phase.re() * theirs[i] - phase.im() * theirs[i + 1]);
            double y = entries[i + 1] - (phase.re() * theirs[i + 1] + phase.im() * theirs[i]);
            sum += x * x + y * y;
        }
        return Math.sqrt(sum);
    }

    /**
     * Applies a gate to pairs of rows or of columns. One such line starts {@code across} numbers after the last, and
     * its entries lie {@code along} numbers apart.
     */
    private void mix(Matrix2 m, int target, int controls, int across, int along) {
        for (int line = 0; line < size; line++) {
            if ((line & (target | controls)) == controls) {
                mixLines(m, across * line, across * (line + target), along);
            }
        }
    }

    private void mixLines(Matrix2 m, int first, int second, int along) {
        for (int i = 0, a = first, b = second; i < size; i++, a += along, b += along) {
            double r0 = entries[a];
            double i0 = entries[a + 1];
            double r1 = entries[b];
            double i1 = entries[b + 1];
            entries[a] = m.ar() * r0 - m.ai() * i0 + m.br() * r1 - m.bi() * i1;
            entries[a + 1] = m.ar() * i0 + m.ai() * r0 + m.br() * i1 + m.bi() * r1;
            entries[b] = m.cr() * r0 - m.ci() * i0 + m.dr() * r1 - m.di() * i1;
            entries[b + 1] = m.cr() * i0 + m.ci() * r0 + m.dr() * i1 + m.di() * r1;
        }
    }
}
