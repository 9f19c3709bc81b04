package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.UsedQubits;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeviceCircuitsTest {
    @Test
    void countsKeepTheFilesNumbering() {
        String zeros = "0".repeat(30);
        assertThat(Programs.outcome(Programs.parse("qubit[62] q; id q; x q[30]; reset q[7];")))
                .isEqualTo("0" + zeros + "1" + zeros);
        assertThat(Programs.outcome(Programs.parse("qubit[62] q; bit[62] c; x q[31]; c = measure q;")))
                .isEqualTo(zeros + "10" + zeros);
        assertThat(Programs.outcome(Programs.parse(
                        "bit[2] c; x $120; c[0] = measure $120; c[1] = measure $120; c[0] = measure $9;")))
                .isEqualTo("10");
        assertThat(Programs.outcome(Programs.parse("bit[2] c; x $120; c[0] = measure $9;")))
                .isEqualTo("00");
        assertThat(
                        Programs.outcome(
                                Programs.parse(
                                        "qubit[433] q; bit[3] c; while (c < 1) { h q[400]; c[0] = measure q[400]; } cx q[400], q[3]; c[1:] = measure q[3:4];")))
                .isEqualTo("011");
    }

    @Test
    void anUnusedQubitCanStillBeMisread() {
        NoiseModel noise = NoiseModel.NONE.withReadoutError(1);
        try (Simulator simulator = Programs.simulator()) {
            assertThat(simulator
                            .trajectories(Programs.parse("qubit[100] q; x q[0];"), noise)
                            .sample(3, 1)
                            .get("1".repeat(99) + "0"))
                    .isEqualTo(3);
        }
    }

    @Test
    void observablesAndAmplitudesKeepItToo() {
        UsedQubits used = UsedQubits.of(Programs.parse("qubit[127] q; h q[100]; cx q[100], q[7];"), NoiseModel.NONE);
        assertThat(used.circuit().qubits()).isEqualTo(2);
        try (Simulator simulator = Programs.simulator();
                StateVector state = simulator.run(used.circuit())) {
            assertThat(state.expectation(used.observable(Observable.parse("X7 X100 Z126 - 2 Y100 Y7 + 4 X3 + 8 Z5"))))
                    .isCloseTo(11, within(1e-12));
            assertThat(state.amplitude(used.index(BigInteger.ZERO.setBit(7).setBit(100))
                                    .orElseThrow())
                            .re())
                    .isCloseTo(Math.sqrt(0.5), within(1e-15));
        }
        assertThat(used.index(BigInteger.ONE)).isEmpty();
        assertThat(used.bits(2)).isEqualTo("0".repeat(26) + "1" + "0".repeat(100));
        assertThatThrownBy(() -> used.observable(Observable.parse("Z127"))).hasMessageContaining("0 to 126");
        assertThatThrownBy(() -> used.index(BigInteger.ZERO.setBit(127)))
                .hasMessageContaining("outside a state of 127");
    }

    @Test
    void expectationsAndGradientsNeedNoMoreMemory() {
        Circuit circuit = Programs.parse("input float t; ry(t) $110;");
        Observable z = Observable.parse("Z110 Z2");
        try (Simulator simulator = Programs.simulator()) {
            assertThat(simulator.compile(circuit).expectation(z, 0.4)).isCloseTo(Math.cos(0.4), within(1e-14));
            assertThat(simulator.compile(circuit).gradient(z, 0.4).derivatives().get("t"))
                    .isCloseTo(-Math.sin(0.4), within(1e-14));
        }
        assertThat(Programs.expectation(circuit.bind(Map.of("t", 0.4)), "phase_damping=0.5", "Z110")
                        .mean())
                .isCloseTo(Math.cos(0.4), within(1e-12));
    }

    @Test
    void anIdleQubitIsUsedOnlyUnderNoise() {
        Circuit circuit = Programs.parse("x $3; id $80;");
        assertThat(UsedQubits.of(circuit, NoiseModel.NONE).circuit().qubits()).isEqualTo(1);
        Estimate estimate = Programs.expectation(circuit, "depolarizing=0.3", "Z80");
        assertThat(estimate.mean()).isCloseTo(0.6, within(4 * estimate.standardError()));
    }
}
