package io.ketlane.engine.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Matrices to decompose, and the naive check of what comes out. */
final class Samples {
    private Samples() {}

    /** Gram-Schmidt on Gaussian columns, twice over. */
    static ComplexMatrix random(int rows, int columns, boolean real, Random random) {
        Complex[][] v = new Complex[columns][rows];
        for (int c = 0; c < columns; c++) {
            Complex[] column = v[c];
            Arrays.setAll(column, _ -> new Complex(random.nextGaussian(), real ? 0 : random.nextGaussian()));
            for (int step = 0; step < 2 * c; step++) {
                Complex[] other = v[step % c];
                Complex share = IntStream.range(0, rows)
                        .mapToObj(i -> other[i].conjugate().times(column[i]))
                        .reduce(Complex.ZERO, Complex::plus);
                Arrays.setAll(column, i -> column[i].minus(other[i].times(share)));
            }
            double length = Math.sqrt(
                    Arrays.stream(column).mapToDouble(Complex::absSquared).sum());
            Arrays.setAll(column, i -> column[i].times(1 / length));
        }
        return ComplexMatrix.of(rows, columns, (r, c) -> v[c][r]);
    }

    static ComplexMatrix unitary(int qubits, Random random) {
        return random(1 << qubits, 1 << qubits, false, random);
    }

    static ComplexMatrix matrix(int qubits, List<Unitary> gates) {
        return columns(qubits, 1 << qubits, gates);
    }

    static ComplexMatrix columns(int qubits, int count, List<Unitary> gates) {
        double[][] states = new double[count][2 << qubits];
        for (int c = 0; c < count; c++) {
            states[c][2 * c] = 1;
        }
        for (Unitary gate : gates) {
            ComplexMatrix matrix = gate.gate().matrix();
            Arrays.setAll(states, c -> Reference.apply(matrix, gate.targets(), gate.controls(), states[c]));
        }
        return ComplexMatrix.of(1 << qubits, count, (r, c) -> new Complex(states[c][2 * r], states[c][2 * r + 1]));
    }

    /** The largest error in an entry, global phase included. */
    static double error(ComplexMatrix expected, List<Unitary> gates) {
        ComplexMatrix found = columns(Integer.numberOfTrailingZeros(expected.rows()), expected.columns(), gates);
        return Reference.distance(expected.toInterleaved(), found.toInterleaved());
    }

    static long cx(List<Unitary> gates) {
        assertThat(gates)
                .allMatch(gate -> gate.qubits().size() < 2
                        || (gate.gate().kind() == Gate.Kind.X && gate.controls().size() == 1));
        return gates.stream().filter(gate -> gate.qubits().size() == 2).count();
    }
}
