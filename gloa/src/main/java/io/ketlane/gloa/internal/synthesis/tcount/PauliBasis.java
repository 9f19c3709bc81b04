package io.ketlane.gloa.internal.synthesis.tcount;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The Pauli strings on a few qubits, numbered so that they can index an array: the x mask is a number's low bits, and
 * the z mask the bits above. XOR of two numbers is their product, up to a phase.
 */
record PauliBasis(int qubits) {
    int count() {
        return 1 << (2 * qubits);
    }

    int x(int pauli) {
        return pauli & ((1 << qubits) - 1);
    }

    int z(int pauli) {
        return pauli >> qubits;
    }

    /** The string with a number, or minus that string for the number's negative. */
    PauliString string(int signed) {
        int pauli = Math.abs(signed);
        return PauliString.of(x(pauli), z(pauli)).withPhase(signed < 0 ? 2 : 0);
    }

    boolean anticommute(int p, int q) {
        return PauliString.anticommute(x(p), z(p), x(q), z(q));
    }

    /** For strings p and q that anticommute, the sign in {@code i·p·q = ±(p ^ q)}. */
    int productSign(int p, int q) {
        return PauliString.productPhase(x(p), z(p), x(q), z(q)) == 3 ? 1 : -1;
    }

    /**
     * Up to this many strings, those with the fewest bits first. So it starts with each qubit's X, and then each
     * qubit's Z.
     */
    int[] lightest(int most) {
        return IntStream.range(1, count())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /**
     * Some columns of a unitary's Pauli transfer matrix. Entry {@code p · probes.length + k} is the coefficient of
     * string p in {@code U probes[k] U†}.
     */
    double[] transferColumns(ComplexMatrix unitary, int[] probes) {
        int size = unitary.rows();
        double[] weights = new double[probes.length * count()];
        for (int k = 0; k < probes.length; k++) {
            int generator = probes[k];
            ComplexMatrix image = ComplexMatrix.of(size, size, (r, c) -> {
                Complex sum = Complex.ZERO;
                for (int i = 0; i < size; i++) {
                    sum = sum.plus(unitary.get(r, i ^ x(generator))
                            .times(entry(generator, i))
                            .times(unitary.get(c, i).conjugate()));
                }
                return sum;
            });
            for (int p = 0; p < count(); p++) {
                for (int i = 0; i < size; i++) {
                    weights[probes.length * p + k] +=
                            entry(p, i).times(image.get(i, i ^ x(p))).re() / size;
                }
            }
        }
        return weights;
    }

    /** The one entry of a column that is not zero. */
    private Complex entry(int pauli, int column) {
        return PauliString.entry(x(pauli), z(pauli), column);
    }
}
