package io.ketlane.gloa.internal.synthesis.leaders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.Candidates;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GateEnvironmentsTest {
    @Test
    void oneChangedGateScoresAsTheWholeStringDoes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int qubits = 1; qubits <= 4; qubits++) {
            ComplexMatrix target =
                    Gate.diagonal(random.doubles(1 << qubits).toArray()).matrix();
            List<Gene> genes = new ArrayList<>();
            for (int slot = 0; slot < 12; slot++) {
                genes.add(gene(qubits, random));
            }
            GateEnvironments environment = new GateEnvironments(target, genes);
            try (Simulator simulator =
                    Simulator.builder().threads(1).withoutBlas().build()) {
                for (int slot = 0; slot < 12; slot++) {
                    List<Gene> changed = new ArrayList<>(genes);
                    changed.set(slot, gene(qubits, random));
                    Circuit.Builder circuit = Circuit.builder(qubits);
                    changed.forEach(gene ->
                            circuit.add(BasicGates.on(gene.gate(), gene.target(), gene.control(), gene.angle())));
                    assertThat(environment.fidelity(slot, changed.get(slot)))
                            .isCloseTo(simulator.unitary(circuit.build()).traceFidelity(target), within(1e-14));
                }
            }
        }
    }

    private static Gene gene(int qubits, SplittableRandom random) {
        int target = random.nextInt(qubits);
        int control = random.nextInt(qubits);
        BasicGate gate = List.of(BasicGate.values()).get(random.nextInt(BasicGate.values().length));
        return new Gene(gate, target, control == target ? Candidates.NO_CONTROL : control, random.nextDouble(7), 1);
    }
}
