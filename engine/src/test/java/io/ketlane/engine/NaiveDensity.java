package io.ketlane.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Exact noise by Kraus operators. The matrix is a vector on twice the qubits, with the column's above the row's. */
final class NaiveDensity {
    private NaiveDensity() {}

    static double[] probabilities(Circuit circuit, double depolarizing, double phase, double amplitude) {
        int n = circuit.qubits();
        double[] rho = Reference.zero(2 * n);
        double third = Math.sqrt(depolarizing / 3);
        List<List<ComplexMatrix>> channels = List.of(
                List.of(
                        scaled(ComplexMatrix.identity(2), Math.sqrt(1 - depolarizing)),
                        scaled(Gate.X.matrix(), third),
                        scaled(Gate.Y.matrix(), third),
                        scaled(Gate.Z.matrix(), third)),
                List.of(real(1, 0, 0, Math.sqrt(1 - phase)), real(0, 0, 0, Math.sqrt(phase))),
                List.of(real(1, 0, 0, Math.sqrt(1 - amplitude)), real(0, Math.sqrt(amplitude), 0, 0)));
        for (Operation operation : circuit.operations()) {
            Operation.Unitary gate = (Operation.Unitary) operation;
            rho = conjugate(gate.gate().matrix(), gate, n, rho);
            for (int qubit : gate.qubits()) {
                for (List<ComplexMatrix> channel : channels) {
                    double[] sum = new double[rho.length];
                    for (ComplexMatrix kraus : channel) {
                        double[] part = conjugate(kraus, Operation.of(Gate.X, qubit), n, rho);
                        Arrays.setAll(sum, i -> sum[i] + part[i]);
                    }
                    rho = sum;
                }
            }
        }
        double[] last = rho;
        return IntStream.range(0, 1 << n)
                .mapToDouble(i -> last[2 * (i << n | i)])
                .toArray();
    }

    /** One channel, from its definition. */
    static double[] apply(List<ComplexMatrix> kraus, List<Integer> qubits, int n, double[] rho) {
        double[] sum = new double[rho.length];
        for (ComplexMatrix matrix : kraus) {
            double[] part = conjugate(matrix, new Operation.Unitary(Gate.unchecked(matrix), qubits, List.of()), n, rho);
            Arrays.setAll(sum, i -> sum[i] + part[i]);
        }
        return sum;
    }

    static double[] conjugate(ComplexMatrix matrix, Operation.Unitary place, int n, double[] rho) {
        Operation.Unitary above = place.mapQubits(qubit -> qubit + n);
        ComplexMatrix conjugated = ComplexMatrix.of(
                matrix.rows(), matrix.rows(), (r, c) -> matrix.get(r, c).conjugate());
        return Reference.apply(
                conjugated,
                above.targets(),
                above.controls(),
                Reference.apply(matrix, place.targets(), place.controls(), rho));
    }

    static ComplexMatrix scaled(ComplexMatrix matrix, double factor) {
        return ComplexMatrix.of(
                matrix.rows(), matrix.rows(), (r, c) -> matrix.get(r, c).times(factor));
    }

    static ComplexMatrix real(double a, double b, double c, double d) {
        return ComplexMatrix.ofReal(new double[][] {{a, b}, {c, d}});
    }
}
