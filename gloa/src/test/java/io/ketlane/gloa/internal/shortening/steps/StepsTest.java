package io.ketlane.gloa.internal.shortening.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.exact.CliffordGates;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.gloa.Circuits;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepsTest {

    @Test
    void aRotationBetweenAnyCliffordsIsOneTurn() {
        for (Clifford first : Clifford.ALL) {
            for (Clifford last : Clifford.ALL) {
                StepCollector steps = new StepCollector(1, 1e-14);
                Matrix2 gate = CliffordGates.matrix(last)
                        .times(AxisGates.rotationMatrix(Axis.Z, 0.3))
                        .times(CliffordGates.matrix(first));
                steps.add(0, gate);
                StepCircuit stepCircuit = steps.finish();
                assertThat(stepCircuit.rotations()).isEqualTo(1);
                assertThat(stepCircuit.matrix().toMatrix().traceFidelity(gate.toMatrix()))
                        .isCloseTo(1, within(1e-14));
            }
        }
    }

    @Test
    void eachPassKeepsTheMatrix() {
        for (int seed = 0; seed < 30; seed++) {
            Circuit circuit = Circuits.random(2 + seed % 3, 60, seed % 2 == 0, seed);
            StepCircuit stepCircuit = StepConversion.of(circuit, 0);
            for (StepCircuit result :
                    List.of(stepCircuit, stepCircuit.withoutCxPairs(), OneQubitRuns.of(stepCircuit, 0))) {
                assertThat(Circuits.distance(circuit, result))
                        .as("seed %d", seed)
                        .isLessThan(1e-13);
            }
        }
    }

    @Test
    void gatesOnOppositeValuesOfAControlLeaveAPauli() {
        Circuit circuit = Circuit.builder(3)
                .cx(0, 1)
                .x(0)
                .t(0)
                .cx(0, 2)
                .h(0)
                .h(1)
                .cx(1, 0)
                .build();
        Circuit pair = Circuit.builder(3)
                .cx(0, 1)
                .x(0)
                .t(0)
                .cx(0, 2)
                .z(1)
                .h(0)
                .h(1)
                .cx(1, 0)
                .build();
        for (Circuit each : List.of(circuit, pair)) {
            StepCircuit result = StepConversion.of(each, 0).withoutCxPairs();
            assertThat(result.cxCount()).isEqualTo(1);
            assertThat(Circuits.distance(each, result)).isLessThan(1e-14);
        }
    }

    @Test
    void roundingIsCounted() {
        Circuit circuit = Circuit.builder(1).rz(1e-4, 0).h(0).rz(0.7854, 0).build();
        StepCircuit stepCircuit = StepConversion.of(circuit, 1e-3);
        assertThat(stepCircuit.rotations()).isEqualTo(1);
        assertThat(stepCircuit.isCliffordT()).isTrue();
        assertThat(stepCircuit.error()).isCloseTo((1e-4 + 0.7854 - Math.PI / 4) / 2, within(1e-14));
    }

    @Test
    void aHugeAngleKeepsItsValue() {
        Circuit circuit = Circuit.builder(1).rx(1e12, 0).build();
        assertThat(Circuits.distance(circuit, StepConversion.of(circuit, 0))).isLessThan(1e-14);
    }
}
