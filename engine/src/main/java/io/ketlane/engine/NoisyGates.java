package io.ketlane.engine;

import io.ketlane.engine.internal.gates.Matrix2;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Applies gates to one trajectory. Errors are drawn first and planned with the gates, so noise costs few sweeps. */
final class NoisyGates {
    private static final List<Gate> PAULIS = List.of(Gate.X, Gate.Y, Gate.Z);

    private final NoiseModel noise;
    private final StateVector state;
    private final RandomGenerator random;
    private final Gate noDecay;
    private Circuit.Builder waiting;

    private NoisyGates(NoiseModel noise, StateVector state, RandomGenerator random) {
        this.noise = noise;
        this.state = state;
        this.random = random;
        noDecay = Gate.unchecked(new Matrix2(1, 0, 0, 0, 0, 0, Math.sqrt(1 - noise.amplitudeDamping), 0));
        waiting = Circuit.builder(state.qubits());
    }

    static void apply(Circuit gates, NoiseModel noise, StateVector state, RandomGenerator random) {
        NoisyGates run = new NoisyGates(noise, state, random);
        Set<Integer> touched = new LinkedHashSet<>();
        for (Operation gate : gates.operations()) {
            run.waiting.add(gate);
            touched.addAll(gate.qubits());
            if (!((Operation.Unitary) gate).gate().continues) {
                touched.forEach(run::disturb);
                touched.clear();
            }
        }
        touched.forEach(run::disturb);
        run.catchUp();
        if (noise.amplitudeDamping > 0) {
            run.normalise(state.weights(0));
            run.catchUp();
        }
    }

    private void disturb(int qubit) {
        if (random.nextDouble() < noise.depolarizing) {
            waiting.gate(PAULIS.get(random.nextInt(3)), qubit);
        }
        // Phase damping is the same channel as an occasional Z.
        if (random.nextDouble() < (1 - Math.sqrt(1 - noise.phaseDamping)) / 2) {
            waiting.z(qubit);
        }
        if (noise.amplitudeDamping > 0) {
            damp(qubit);
        }
    }

    /** A decay has probability γ·P(1), so a draw above γ rules it out without a look at the state. */
    private void damp(int qubit) {
        double draw = random.nextDouble();
        if (draw < noise.amplitudeDamping) {
            catchUp();
            double[] weights = state.weights(qubit);
            if (draw < noise.amplitudeDamping * weights[1] / (weights[0] + weights[1])) {
                state.collapse(qubit, true, false, weights[1]);
                return;
            }
            normalise(weights);
        }
        waiting.gate(noDecay, qubit);
    }

    private void normalise(double[] weights) {
        waiting.gate(Gate.unchecked(Matrix2.IDENTITY.times(1 / Math.sqrt(weights[0] + weights[1]), 0)), 0);
    }

    private void catchUp() {
        state.apply(waiting.build());
        waiting = Circuit.builder(state.qubits());
    }
}
