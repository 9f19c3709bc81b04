package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.synthesis.tcount.TCountSearch;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SuitabilityTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void circuitsOfTheseGatesSuitAtAnyPhase() {
        for (int i = 0; i < 20; i++) {
            int qubits = 1 + i % 5;
            Circuit.Builder circuit = Circuit.builder(qubits).gate(Gate.gphase(random.nextDouble(7)));
            for (int step = 0; step < 15 + i; step++) {
                int qubit = random.nextInt(qubits);
                circuit.h(qubit).t(random.nextInt(qubits));
                if (qubits > 1) {
                    circuit.cx(qubit, (qubit + 1) % qubits);
                }
            }
            assertThat(suits(circuit, 1e-6)).isTrue();
        }
        assertThat(TCountSearch.suits(Unitaries.named("toffoli"), 0)).isTrue();
    }

    @Test
    void otherAnglesAndDeterminantsDoNot() {
        assertThat(suits(Circuit.builder(2).h(0).cx(0, 1).rz(0.3, 1), 1e-6)).isFalse();
        assertThat(suits(Circuit.builder(2).cp(Math.PI / 4, 0, 1), 1e-6)).isFalse();
        assertThat(TCountSearch.suits(Unitaries.named("toffoli4"), 1e-6)).isFalse();
        assertThat(TCountSearch.suits(Unitaries.named("qft4"), 1e-6)).isFalse();
    }

    @Test
    void aToleranceAllowsForRounding() {
        Circuit.Builder rounded =
                Circuit.builder(3).h(0).ccx(0, 1, 2).rz(0.7854, 1).ry(1.5708, 2);
        assertThat(suits(rounded, 1e-9)).isFalse();
        assertThat(suits(rounded, 1e-5)).isTrue();
        assertThat(suits(Circuit.builder(2).rx(1, 0).rzz(0.3, 0, 1).ry(2, 1), 0.01))
                .isTrue();
    }

    @Test
    void aSetWithOnlyTheInverseOfTIsSearchedToo() {
        ComplexMatrix target =
                Unitaries.of(Circuit.builder(2).cp(Math.PI / 2, 0, 1).build());
        Circuit circuit = Synthesizer.builder()
                .gates(GateSet.parse("cx,h,tdg"))
                .patience(0)
                .threads(1)
                .build()
                .synthesize(target)
                .circuit();
        assertThat(circuit.operations())
                .extracting(gate -> ((Operation.Unitary) gate).gate().name())
                .isSubsetOf("x", "h", "tdg");
        assertThat(Unitaries.fidelity(circuit, target)).isGreaterThan(1 - 1e-12);
    }

    private static boolean suits(Circuit.Builder circuit, double tolerance) {
        return TCountSearch.suits(Unitaries.of(circuit.build()), tolerance);
    }
}
