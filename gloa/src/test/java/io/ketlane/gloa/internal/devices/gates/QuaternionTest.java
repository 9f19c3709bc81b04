package io.ketlane.gloa.internal.devices.gates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.exact.CliffordGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuaternionTest {
    @Test
    void eachEntryIsHalfATraceOfPaulis() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            Matrix2 u = GateMatrices.oneQubit(Gate.u(random.nextDouble(7), random.nextDouble(7), random.nextDouble(7)));
            Quaternion gate = Quaternion.of(u);
            assertThat(gate.asClifford()).isNull();
            for (Axis to : Axis.ALL) {
                for (Axis from : Axis.ALL) {
                    Matrix2 product = AxisGates.pauli(to)
                            .times(u)
                            .times(AxisGates.pauli(from))
                            .times(u.adjoint());
                    assertThat(gate.entry(to, from))
                            .isCloseTo((product.ar() + product.dr()) / 2, within(1e-14))
                            .isEqualTo(gate.entries()[3 * to.index() + from.index()]);
                }
            }
        }
    }

    @Test
    void eachCliffordIsRecognisedFromItsMatrix() {
        for (Clifford clifford : Clifford.ALL) {
            assertThat(Quaternion.of(CliffordGates.matrix(clifford)).asClifford())
                    .isSameAs(clifford);
        }
        assertThat(Quaternion.of(Gate.T).asClifford()).isNull();
    }
}
