package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Counts;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import io.ketlane.engine.Simulator;

/** Runs short OpenQASM 3 programs. */
final class Programs {
    static final String HEAD = "OPENQASM 3.0; include \"stdgates.inc\";\n";

    private Programs() {}

    static Circuit parse(String body) {
        return CircuitFiles.parse(HEAD + body);
    }

    static Simulator simulator() {
        return Simulator.builder()
                .threads(1)
                .backend(Backend.SCALAR)
                .withoutBlas()
                .build();
    }

    static Counts counts(Circuit circuit, long shots) {
        try (Simulator simulator = simulator()) {
            return simulator.sample(circuit, shots, 7);
        }
    }

    /** The outcome of a program that has only one. */
    static String outcome(Circuit circuit) {
        Counts counts = counts(circuit, 50);
        assertThat(counts.asMap()).hasSize(1);
        return counts.asMap().firstKey();
    }

    static Estimate expectation(Circuit circuit, String noise, String observable) {
        try (Simulator simulator = simulator()) {
            return simulator
                    .trajectories(circuit, NoiseModel.parse(noise))
                    .expectation(Observable.parse(observable), 4000, 7);
        }
    }

    /** Global phase included. */
    static void assertSameGates(Circuit actual, Circuit expected) {
        double[] start = new RandomCircuits(1).state(expected.qubits());
        assertThat(Reference.distance(Reference.run(expected, start), Reference.run(actual, start)))
                .isLessThan(1e-13);
    }
}
