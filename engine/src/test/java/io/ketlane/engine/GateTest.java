package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.internal.exact.Peephole;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The reference simulator trusts these matrices, so they are held to closed forms here. */
class GateTest {
    private static final double R = Math.sqrt(0.5);

    @Test
    void standardGatesHaveQiskitsMatrices() {
        double c = Math.cos(0.35);
        double s = Math.sin(0.35);
        check(Gate.X, 0, 0, 1, 0, 1, 0, 0, 0);
        check(Gate.Y, 0, 0, 0, -1, 0, 1, 0, 0);
        check(Gate.Z, 1, 0, 0, 0, 0, 0, -1, 0);
        check(Gate.H, R, 0, R, 0, R, 0, -R, 0);
        check(Gate.S, 1, 0, 0, 0, 0, 0, 0, 1);
        check(Gate.T, 1, 0, 0, 0, 0, 0, R, R);
        check(Gate.SX, .5, .5, .5, -.5, .5, -.5, .5, .5);
        check(Gate.rx(0.7), c, 0, 0, -s, 0, -s, c, 0);
        check(Gate.ry(0.7), c, 0, -s, 0, s, 0, c, 0);
        check(Gate.rz(0.7), c, -s, 0, 0, 0, 0, c, s);
        check(Gate.p(0.35), 1, 0, 0, 0, 0, 0, c, s);
        check(Gate.u(0.7, Math.PI / 2, Math.PI), c, 0, s, 0, 0, s, 0, -c);
        check(Gate.r(0.7, 0.35), c, 0, -s * s, -s * c, s * s, -s * c, c, 0);
        check(
                Gate.ECR, 0, 0, R, 0, 0, 0, 0, R, R, 0, 0, 0, 0, -R, 0, 0, 0, 0, 0, R, 0, 0, R, 0, 0, -R, 0, 0, R, 0, 0,
                0);
        check(
                Gate.ISWAP,
                1,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                1,
                0,
                0,
                0,
                0,
                0,
                1,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                1,
                0);
        check(
                Gate.SQRT_ISWAP,
                1,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                R,
                0,
                0,
                R,
                0,
                0,
                0,
                0,
                0,
                R,
                R,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                1,
                0);
        assertThat(Gate.ryy(0.7).matrix().get(0, 3).minus(new Complex(0, s)).abs())
                .isLessThan(1e-15);
        assertThat(Gate.rzz(0.7).matrix().get(1, 1).minus(new Complex(c, s)).abs())
                .isLessThan(1e-15);
        assertThat(Gate.permutation(1, 2, 3, 0).matrix().get(2, 1)).isEqualTo(Complex.ONE);
        assertThat(Gate.multiplexedRy(0, 0.7).matrix().get(3, 2).re()).isCloseTo(s, within(1e-15));
    }

    @Property(tries = 100, seed = "1")
    void aCircuitTimesItsInverseIsTheIdentity(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int qubits) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.circuit(qubits, 30);
        double[] start = random.state(qubits);
        assertThat(Reference.distance(start, Reference.run(circuit.inverse(), Reference.run(circuit, start))))
                .isLessThan(1e-13);
    }

    @Property(tries = 100, seed = "2")
    void elementaryGatesGiveTheSameUnitary(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int qubits) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.circuit(qubits, 15);
        Circuit elementary = Peephole.optimise(circuit);
        double[] start = random.state(qubits);
        assertThat(elementary.operations())
                .allMatch(gate -> gate.qubits().size() == 1
                        || ((Operation.Unitary) gate).gate().kind() == Gate.Kind.X);
        assertThat(Reference.distance(Reference.run(circuit, start), Reference.run(elementary, start)))
                .isLessThan(1e-12);
    }

    @Test
    void gatesCancelThroughThoseThatTheyCommuteWith() {
        assertThat(Peephole.optimise(Circuit.builder(3)
                                .cx(0, 1)
                                .t(0)
                                .cx(0, 2)
                                .rx(1, 1)
                                .cx(0, 1)
                                .build())
                        .twoQubitGates())
                .isEqualTo(1);
        assertThat(Peephole.optimise(Circuit.builder(3).ccx(0, 1, 2).build()).twoQubitGates())
                .isEqualTo(6);
    }

    @Test
    void badGatesAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> Gate.unitary(ComplexMatrix.ofReal(new double[][] {{1, 0}, {0, 2}})))
                .hasMessageContaining("up to 3.00");
        assertThatThrownBy(() -> Gate.unitary(ComplexMatrix.ofReal(new double[][] {{1, 0}, {0, Double.NaN}})))
                .hasMessageContaining("not unitary");
        assertThatThrownBy(() -> Gate.permutation(0, 0)).hasMessageContaining("appears twice");
        assertThatThrownBy(() -> Gate.rx(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> Circuit.builder(2).cx(1, 1)).hasMessageContaining("qubit 1 twice");
        assertThatThrownBy(() -> Circuit.builder(2).h(2)).hasMessageContaining("qubit 2 is outside");
        assertThatThrownBy(() -> Observable.parse("Z0 Q1")).hasMessageContaining("character 4");
        assertThatThrownBy(() -> Observable.parse("Z0 X0")).hasMessageContaining("twice");
        assertThatThrownBy(() -> NoiseModel.parse("depolarizing=2")).hasMessageContaining("from 0 to 1");
    }

    private static void check(Gate gate, double... entries) {
        assertThat(gate.matrix().toInterleaved()).as(gate.name()).containsExactly(entries, within(1e-15));
    }

    @Test
    void aLargeMatrixIsHeldToTheSameToleranceAsASmallOne() {
        for (double error : new double[] {0, 5e-9, 2e-8}) {
            ComplexMatrix matrix =
                    ComplexMatrix.of(64, 64, (r, c) -> Complex.of((r == c ? 1 : 0) + (r == 3 && c == 40 ? error : 0)));
            assertThat(catchThrowable(() -> Gate.unitary(matrix)) == null).isEqualTo(error < 1e-8);
        }
    }
}
