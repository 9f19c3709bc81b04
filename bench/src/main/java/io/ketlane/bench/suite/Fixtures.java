package io.ketlane.bench.suite;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.Locale;

/** Inputs whose answers are known in closed form, and the check of those answers. */
final class Fixtures {
    private Fixtures() {}

    static Simulator.Builder simulator(String precision, String backend, int threads) {
        return Simulator.builder()
                .precision(Precision.valueOf(precision.toUpperCase(Locale.ROOT)))
                .backend(Backend.valueOf(backend.toUpperCase(Locale.ROOT)))
                .threads(threads);
    }

    /** With "blas", every product and dense gate goes to BLAS, however small; with "simd", none does. */
    static Simulator oneSideOfTheCrossover(String side) {
        System.setProperty("ketlane.blasProductSize", "1");
        System.setProperty("ketlane.blasGateQubits", "2");
        try {
            Simulator.Builder builder = simulator("f64", "vector", 1);
            Simulator simulator = (side.equals("blas") ? builder : builder.withoutBlas()).build();
            if (simulator.blas().isPresent() != side.equals("blas")) {
                throw new IllegalStateException("no BLAS was found");
            }
            return simulator;
        } finally {
            System.clearProperty("ketlane.blasProductSize");
            System.clearProperty("ketlane.blasGateQubits");
        }
    }

    /** A dense unitary: the Fourier matrix, with a phase on each row. */
    static ComplexMatrix dense(int size) {
        return ComplexMatrix.of(
                size,
                size,
                (r, c) -> Complex.phase(Math.TAU * (r * c % size) / size + 0.3 * r + 0.2)
                        .times(1 / Math.sqrt(size)));
    }

    /** A product state in which no two qubits are alike. */
    static StateVector spread(Simulator simulator, int qubits) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int qubit = 0; qubit < qubits; qubit++) {
            circuit.ry(1.2 + 0.03 * qubit, qubit).rz(0.1 + qubit, qubit);
        }
        return simulator.run(circuit.build());
    }

    /** The amplitude that a gate on these qubits should give the last basis state. */
    static Complex lastAmplitudeAfter(ComplexMatrix gate, int[] targets, StateVector state) {
        Complex sum = Complex.ZERO;
        for (int column = 0; column < gate.columns(); column++) {
            long index = (1L << state.qubits()) - 1;
            for (int bit = 0; bit < targets.length; bit++) {
                index ^= (long) (~column >> bit & 1) << targets[bit];
            }
            sum = sum.plus(gate.get(gate.rows() - 1, column).times(state.amplitude(index)));
        }
        return sum;
    }

    static void check(Complex found, Complex expected, double tolerance) {
        if (!(found.minus(expected).abs() <= tolerance * expected.abs())) {
            throw new IllegalStateException("the answer is wrong: " + found + " in place of " + expected);
        }
    }

    static void check(double found, double expected, double tolerance) {
        check(Complex.of(found), Complex.of(expected), tolerance);
    }
}
