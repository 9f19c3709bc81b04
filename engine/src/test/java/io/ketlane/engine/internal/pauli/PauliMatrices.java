package io.ketlane.engine.internal.pauli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;

/** Explicit matrices, which share no code with the algebra on masks. */
final class PauliMatrices {
    private PauliMatrices() {}

    /** The Kronecker product of the letters, with qubit 0 first, times a power of i. */
    static ComplexMatrix of(String letters, int phase) {
        int size = 1 << letters.length();
        return ComplexMatrix.of(size, size, (row, column) -> {
            Complex entry = Complex.phase(phase * Math.PI / 2);
            for (int qubit = 0; qubit < letters.length(); qubit++) {
                entry = entry.times(of(letters.charAt(qubit)).get(row >> qubit & 1, column >> qubit & 1));
            }
            return entry;
        });
    }

    static ComplexMatrix of(PauliString string, int qubits) {
        return of(string.letters(qubits), string.phase());
    }

    static ComplexMatrix of(char letter) {
        return switch (letter) {
            case 'X' -> ComplexMatrix.ofInterleaved(2, 2, 0, 0, 1, 0, 1, 0, 0, 0);
            case 'Y' -> ComplexMatrix.ofInterleaved(2, 2, 0, 0, 0, -1, 0, 1, 0, 0);
            case 'Z' -> ComplexMatrix.ofInterleaved(2, 2, 1, 0, 0, 0, 0, 0, -1, 0);
            default -> ComplexMatrix.identity(2);
        };
    }

    static ComplexMatrix times(ComplexMatrix left, ComplexMatrix right) {
        return ComplexMatrix.of(left.rows(), right.columns(), (row, column) -> {
            Complex sum = Complex.ZERO;
            for (int k = 0; k < left.columns(); k++) {
                sum = sum.plus(left.get(row, k).times(right.get(k, column)));
            }
            return sum;
        });
    }

    static void assertSame(ComplexMatrix actual, ComplexMatrix expected) {
        assertThat(actual.toInterleaved()).containsExactly(expected.toInterleaved(), within(1e-12));
    }
}
