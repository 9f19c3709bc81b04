package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import java.util.List;
import java.util.SplittableRandom;

/** Circuits for tests of shortening, and a check of equality by simulation. */
public final class Circuits {
    private static final List<Gate> CLIFFORD_T =
            List.of(Gate.H, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.T, Gate.X, Gate.Y, Gate.SX);

    private Circuits() {}

    /** Half CX. With {@code anyAngles}, a third of the rest are general gates. */
    public static Circuit random(int qubits, int gates, boolean anyAngles, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < gates; i++) {
            int qubit = random.nextInt(qubits);
            if (random.nextBoolean()) {
                circuit.cx(qubit, (qubit + random.nextInt(1, qubits)) % qubits);
            } else if (anyAngles && random.nextInt(3) == 0) {
                circuit.gate(
                        Gate.u(random.nextInt(3) * random.nextDouble(3), random.nextDouble(6), random.nextDouble(6)),
                        qubit);
            } else {
                circuit.gate(CLIFFORD_T.get(random.nextInt(CLIFFORD_T.size())), qubit);
            }
        }
        return circuit.build();
    }

    /** X on the last qubit under this many controls, through a ladder of Toffolis on helper qubits. */
    public static Circuit ladder(int controls) {
        Circuit.Builder up = Circuit.builder(2 * controls - 1);
        for (int i = 1; i < controls - 1; i++) {
            up.ccx(i, i == 1 ? 0 : controls + i - 2, controls + i - 1);
        }
        return Circuit.builder(2 * controls - 1)
                .append(up.build())
                .ccx(controls - 1, 2 * controls - 3, 2 * controls - 2)
                .append(up.build().inverse())
                .build();
    }

    /** The largest difference between entries of their matrices, at the best phase. */
    public static double distance(Circuit first, Circuit second) {
        ComplexMatrix a = Unitaries.of(first);
        ComplexMatrix b = Unitaries.of(second);
        Complex overlap = Complex.ZERO;
        for (int i = 0; i < a.rows() * a.rows(); i++) {
            overlap = overlap.plus(a.get(i / a.rows(), i % a.rows())
                    .times(b.get(i / a.rows(), i % a.rows()).conjugate()));
        }
        Complex phase = Complex.phase(overlap.arg());
        double largest = 0;
        for (int i = 0; i < a.rows() * a.rows(); i++) {
            Complex theirs = b.get(i / a.rows(), i % a.rows()).times(phase);
            largest = Math.max(
                    largest, a.get(i / a.rows(), i % a.rows()).minus(theirs).abs());
        }
        return largest;
    }

    public static double distance(Circuit circuit, StepCircuit steps) {
        return distance(circuit, StepConversion.toCircuit(steps, circuit));
    }
}
