package examples;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.ObservableFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/**
 * Finds a molecule's ground energy with a UCCSD ansatz. The arguments are a Jordan-Wigner Hamiltonian, in which the two
 * spins alternate and the lowest orbitals come first, and the number of electrons.
 */
public final class Vqe {
    private Vqe() {}

    public static void main(String[] args) {
        if (args.length != 2) {
            throw new IllegalArgumentException("give a Hamiltonian's file and the number of electrons");
        }
        Observable hamiltonian = ObservableFiles.read(Path.of(args[0]));
        Circuit ansatz = uccsd(hamiltonian.qubits(), Integer.parseInt(args[1]));
        try (Simulator simulator = Simulator.builder().build()) {
            CompiledCircuit compiled = simulator.compile(ansatz);
            double[] zeros = new double[ansatz.parameters().size()];
            var optimizer = new NonLinearConjugateGradientOptimizer(
                    Formula.POLAK_RIBIERE, new SimpleValueChecker(0, 1e-9), 1e-13, 1e-11, 0.1);
            PointValuePair best = optimizer.optimize(
                    new ObjectiveFunction(angles -> compiled.expectation(hamiltonian, angles)),
                    new ObjectiveFunctionGradient(
                            angles -> compiled.gradient(hamiltonian, angles).toArray()),
                    new InitialGuess(zeros),
                    GoalType.MINIMIZE,
                    MaxEval.unlimited());
            System.out.printf(Locale.ROOT, "Hartree-Fock: %.10f%n", compiled.expectation(hamiltonian, zeros));
            System.out.printf(Locale.ROOT, "UCCSD: %.10f%n", best.getValue());
            System.out.println(zeros.length + " angles, " + optimizer.getIterations() + " steps");
        }
    }

    /** The Hartree-Fock state, and then each double and single excitation that keeps the spin. */
    private static Circuit uccsd(int qubits, int electrons) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        IntStream.range(0, electrons).forEach(circuit::x);
        for (int i = 0; i < electrons; i++) {
            for (int a = electrons; a < qubits; a++) {
                addDoubles(circuit, i, a, qubits, electrons);
            }
        }
        for (int i = 0; i < electrons; i++) {
            for (int a = electrons + (electrons + i) % 2; a < qubits; a += 2) {
                addExcitation(circuit, Angle.parameter("t_" + i + "_" + a), i, a);
            }
        }
        return circuit.build();
    }

    private static void addDoubles(Circuit.Builder circuit, int i, int a, int qubits, int electrons) {
        for (int j = i + 1; j < electrons; j++) {
            for (int b = a + 1; b < qubits; b++) {
                if (i % 2 + j % 2 == a % 2 + b % 2) {
                    addExcitation(circuit, Angle.parameter("t_" + i + "_" + j + "_" + a + "_" + b), i, j, a, b);
                }
            }
        }
    }

    /**
     * Moves electrons from the first half of some ascending orbitals to the second. Each orbital has a factor (X ± iY)/2,
     * and the products with an odd number of Y's remain. They flip the same qubits, so they run as one pass.
     */
    private static void addExcitation(Circuit.Builder circuit, Angle angle, int... orbitals) {
        int first = orbitals[0];
        int[] span = IntStream.rangeClosed(first, orbitals[orbitals.length - 1]).toArray();
        for (int ys = 0; ys < 1 << orbitals.length; ys++) {
            if (Integer.bitCount(ys) % 2 == 0) {
                continue;
            }
            StringBuilder letters = new StringBuilder();
            for (int k = 0; k < orbitals.length; k++) {
                letters.repeat(k % 2 == 0 ? 'I' : 'Z', orbitals[k] - first - letters.length());
                letters.append((ys >> k & 1) == 0 ? 'X' : 'Y');
            }
            int minuses = Integer.bitCount(ys >> (orbitals.length / 2)) + Integer.bitCount(ys) / 2;
            double weight = (minuses % 2 == 0 ? 4.0 : -4.0) / (1 << orbitals.length);
            circuit.pauliRotation(angle.times(weight), letters.toString(), span);
        }
    }
}
