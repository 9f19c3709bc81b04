package io.ketlane.engine.internal.run;

import io.ketlane.engine.Complex;

/** The operator {@code weight · X^flips · Z^signs}, where the masks name qubits. */
public record PauliString(long flips, long signs, Complex weight) {
    public static final PauliString IDENTITY = new PauliString(0, 0, Complex.ONE);

    /** A real multiple of a product of Paulis, where a qubit in both masks has Y, which is iXZ. */
    public static PauliString of(long flips, long signs, double coefficient) {
        Complex weight = Complex.of(coefficient);
        for (int i = Long.bitCount(flips & signs) % 4; i > 0; i--) {
            weight = weight.times(Complex.I);
        }
        return new PauliString(flips, signs, weight);
    }
}
