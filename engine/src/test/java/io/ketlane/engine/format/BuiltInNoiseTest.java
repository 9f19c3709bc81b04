package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Channel;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.Gate;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.NoiseRule;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Annotations;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInNoiseTest {
    @ParameterizedTest
    @ValueSource(strings = {"id q; id q;", "u0(1) q; i q; delay[5ns] q;"})
    void idleGatesDecay(String idling) {
        Estimate estimate =
                Programs.expectation(Programs.parse("qubit q; x q; " + idling), "amplitude_damping=0.25", "Z0");
        assertThat(estimate.mean()).isCloseTo(1 - 2 * Math.pow(0.75, 3), within(4 * estimate.standardError()));
    }

    /** With the gates cancelling, or doing nothing, Z shrinks by 1 - 4p/3 for each of them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iswap a, b;                           | 1
            dcx a, b;                             | 1
            sqrt_iswap a, b; r(0, 1) b;           | 2
            rzx(0) a, b;                          | 1
            cu(1, 2, 3, 4) a, b;                  | 1
            xx_plus_yy(1, 2) a, b;                | 1
            ms(1, 2, 0) a, b;                     | 1
            pow(3) @ iswap a, b;                  | 1
            ctrl @ U(1, 2, 3) b, a;               | 1
            gate g x, y { cu(1, 2, 3, 4) x, y; z y; } inv @ g a, b; | 2
            bit c = measure a; if (c < 1) iswap a, b;      | 1
            """)
    void noiseFollowsABuiltInGateOnce(String gates, int count) {
        assertShrinks(Programs.parse("qubit a; qubit b; " + gates), count);
    }

    @Test
    void bindingAndInvertingKeepAGateWhole() {
        assertShrinks(
                Programs.parse("input float t; qubit a; qubit b; rzx(t) a, b; z b;")
                        .bind(Map.of("t", 0.0))
                        .inverse(),
                2);
    }

    @Test
    void twoEchoedCrossResonanceGatesSpreadOneRoundOfErrors() {
        Estimate estimate = Programs.expectation(
                Programs.parse("qubit a; qubit b; ecr a, b; ecr a, b;"), "depolarizing=0.15", "Z1");
        assertThat(estimate.mean()).isCloseTo(Math.pow(0.8, 3), within(4 * estimate.standardError()));
    }

    @Test
    void idlingAroundItsEndsLeavesACircuitStatic() {
        assertThat(Programs.parse("qubit q; bit c; id q; reset q; h q; c = measure q; id q;")
                        .isDynamic())
                .isFalse();
    }

    @Test
    void anIdleGateSurvivesBeingWritten() {
        assertShrinks(CircuitFiles.parse(CircuitFiles.toQasm(Programs.parse("qubit a; qubit b; id b;"))), 1);
    }

    @Test
    void aRuleNamesADevicesGateAndItsInverseInAWrittenFile() {
        Circuit circuit = Circuit.builder(2)
                .gate(Gate.ISWAP, 0, 1)
                .gate(Gate.ISWAPDG, 0, 1)
                .sx(1)
                .sxdg(1)
                .build();
        Circuit back =
                CircuitFiles.parse(CircuitFiles.toQasm(Annotations.withGateNames(circuit, List.of("sx", "sxdg"))));
        NoiseModel noise = NoiseModel.builder()
                .add(NoiseRule.of(Channel.depolarizing(0.15)).gates("iswap", "sx"))
                .build();
        try (Simulator simulator = Programs.simulator()) {
            Estimate estimate = simulator.trajectories(back, noise).expectation(Observable.parse("Z1"), 4000, 7);
            assertThat(estimate.mean()).isCloseTo(Math.pow(0.8, 3), within(4 * estimate.standardError()));
        }
    }

    private static void assertShrinks(Circuit circuit, int count) {
        Estimate estimate = Programs.expectation(circuit, "depolarizing=0.15", "Z1");
        assertThat(estimate.mean()).isCloseTo(Math.pow(0.8, count), within(4 * estimate.standardError()));
    }
}
