package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.format.CircuitFiles;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoriesTest {
    private final Simulator simulator = Simulator.builder().threads(2).build();

    @AfterEach
    void close() {
        simulator.close();
    }

    @Test
    void aConditionCoversAWholeBroadcast() {
        assertThat(
                        counts(
                                "qreg a[1]; qreg q[3]; creg c[1]; creg d[3]; x a; measure a -> c; if(c==1) x q; measure q -> d;"))
                .containsExactly(entry("111 1", 1000L));
    }

    @Test
    void aRegisterMayBeWiderThanAnyInteger() {
        assertThat(counts("qreg q[1]; creg c[72]; if(c==0) x q; measure q[0] -> c[71];"))
                .containsOnlyKeys("1" + "0".repeat(71));
        String top = BigInteger.TWO.pow(71).toString();
        assertThat(counts("qreg q[2]; creg c[72]; x q[0]; measure q[0] -> c[71]; if(c==" + top
                        + ") x q[1]; measure q[1] -> c[0];"))
                .containsOnlyKeys("1" + "0".repeat(70) + "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "z q;"})
    void aBellPairMeasuredTwiceAgreesWithItself(String between) {
        assertThat(counts("qreg q[2]; creg c[4]; h q[0]; cx q[0],q[1]; measure q[0]->c[0]; measure q[1]->c[1];"
                        + between + "measure q[0]->c[2]; measure q[1]->c[3];"))
                .containsOnlyKeys("0000", "1111");
    }

    @Test
    void theLastWriteToABitWins() {
        assertThat(counts("qreg q[2]; creg c[1]; x q[0]; measure q[0]->c[0]; measure q[1]->c[0]; x q[1];"))
                .containsOnlyKeys("0");
        assertThat(counts("qreg q[2]; creg c[1]; x q[0]; measure q[1]->c[0]; x q[1]; measure q[0]->c[0];"))
                .containsOnlyKeys("1");
    }

    @Test
    void teleportationAndResetWork() {
        Circuit teleport = CircuitFiles.parse("""
                OPENQASM 3; qubit[3] q; bit[2] m;
                ry(1.1) q[0]; h q[1]; cx q[1], q[2]; cx q[0], q[1]; h q[0];
                m[0] = measure q[0]; m[1] = measure q[1];
                if (m[0] && m[1]) { x q[2]; z q[2]; } else if (m[1]) x q[2]; else if (m != 0) z q[2];
                reset q[0:1];
                """);
        Estimate estimate = simulator
                .trajectories(teleport, NoiseModel.NONE)
                .expectation(Observable.parse("X2 + 2 Z2 + Z0 + Z1"), 40, 1);
        assertThat(estimate.mean()).isCloseTo(Math.sin(1.1) + 2 * Math.cos(1.1) + 2, within(1e-13));
        assertThatThrownBy(() -> simulator.run(teleport)).hasMessageContaining("no single final state");
    }

    @ParameterizedTest
    @CsvSource({"0.05,0,0,0", "0,0.2,0,0", "0,0,0.1,0", "0,0,1,0", "0,0,0,0.1", "0.02,0.05,0.05,0.03"})
    void noiseMatchesTheDensityMatrix(double depolarizing, double phase, double amplitude, double readout) {
        Circuit circuit = Circuit.builder(3)
                .h(0)
                .cx(0, 1)
                .ry(2.1, 2)
                .cx(2, 1)
                .rx(0.8, 0)
                .cz(0, 2)
                .h(1)
                .h(2)
                .build();
        NoiseModel noise = NoiseModel.NONE
                .withDepolarizing(depolarizing)
                .withPhaseDamping(phase)
                .withAmplitudeDamping(amplitude)
                .withReadoutError(readout);
        double[] exact = NaiveDensity.probabilities(circuit, depolarizing, phase, amplitude);
        Trajectories runs = simulator.trajectories(circuit, noise);
        int shots = 20_000;
        Counts counts = runs.sample(shots, 1);
        double parity = 0;
        for (int read = 0; read < 8; read++) {
            double p = 0;
            for (int actual = 0; actual < 8; actual++) {
                p += exact[actual]
                        * Math.pow(readout, Integer.bitCount(read ^ actual))
                        * Math.pow(1 - readout, 3 - Integer.bitCount(read ^ actual));
            }
            assertThat(counts.get(Integer.toBinaryString(read + 8).substring(1)) / (double) shots)
                    .isCloseTo(p, within(4 * Math.sqrt(p / shots) + 1e-12));
            parity += exact[read] * (1 - 2 * (Integer.bitCount(read & 6) % 2));
        }
        Estimate estimate = runs.expectation(Observable.parse("Z1 Z2"), 5_000, 2);
        assertThat(estimate.mean()).isCloseTo(parity, within(4 * estimate.standardError() + 1e-12));
        assertThat(estimate.standardError()).isLessThan(0.015);
        try (Simulator alone = Simulator.builder().threads(1).build()) {
            assertThat(alone.trajectories(circuit, noise).sample(600, 3)).isEqualTo(runs.sample(600, 3));
        }
    }

    private Map<String, Long> counts(String qasm) {
        return simulator.sample(CircuitFiles.parse(qasm), 1000, 1).asMap();
    }
}
