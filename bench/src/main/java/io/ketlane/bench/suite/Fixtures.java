package io.ketlane.bench.suite;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Observable;
import io.ketlane.engine.PauliTerm;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.Arrays;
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
            circuit.ry(polarAngle(qubit), qubit).rz(azimuth(qubit), qubit);
        }
        return simulator.run(circuit.build());
    }

    /** An expectation in {@link #spread}, where each term is a product of the qubits' Bloch components. */
    static double expectationInSpread(Observable observable) {
        double sum = 0;
        for (PauliTerm term : observable.terms()) {
            double product = term.coefficient();
            for (int i = 0; i < term.qubits().size(); i++) {
                int qubit = term.qubits().get(i);
                product *= switch (term.letters().charAt(i)) {
                    case 'X' -> Math.sin(polarAngle(qubit)) * Math.cos(azimuth(qubit));
                    case 'Y' -> Math.sin(polarAngle(qubit)) * Math.sin(azimuth(qubit));
                    default -> Math.cos(polarAngle(qubit));
                };
            }
            sum += product;
        }
        return sum;
    }

    /** Checks a gradient along one direction, by a central difference. */
    static void checkGradient(CompiledCircuit circuit, Observable observable, double[] values) {
        double step = 1e-5;
        double[] slopes = circuit.gradient(observable, values).toArray();
        double[] moved = new double[values.length];
        Arrays.setAll(moved, i -> values[i] + Math.copySign(step, slopes[i]));
        double above = circuit.expectation(observable, moved);
        Arrays.setAll(moved, i -> values[i] - Math.copySign(step, slopes[i]));
        check(
                Arrays.stream(slopes).map(Math::abs).sum(),
                (above - circuit.expectation(observable, moved)) / (2 * step),
                1e-5);
    }

    private static double polarAngle(int qubit) {
        return 1.2 + 0.03 * qubit;
    }

    private static double azimuth(int qubit) {
        return 0.1 + qubit;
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
