package io.ketlane.engine.internal.pauli;

import static io.ketlane.engine.internal.pauli.PauliMatrices.assertSame;
import static io.ketlane.engine.internal.pauli.PauliMatrices.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.exact.CliffordGates;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CliffordTest {
    @Test
    void imagesAndPreimagesAreThoseOfTheWordsMatrix() {
        assertThat(Clifford.ALL).hasSize(24).doesNotHaveDuplicates();
        for (Clifford clifford : Clifford.ALL) {
            assertThat(Clifford.ALL.get(clifford.index())).isSameAs(clifford);
            assertThat(CliffordGates.word(clifford)).hasSizeLessThanOrEqualTo(3);
            ComplexMatrix c = matrix(clifford);
            for (Axis axis : Axis.ALL) {
                ComplexMatrix p = PauliMatrices.of(axis.letter());
                assertSame(matrix(clifford.image(axis)), times(times(c, p), c.adjoint()));
                assertSame(matrix(clifford.preimage(axis)), times(times(c.adjoint(), p), c));
            }
        }
    }

    @Test
    void cliffordsMultiplyAsTheirMatricesDo() {
        for (Clifford first : Clifford.ALL) {
            assertSameUpToPhase(matrix(first.inverse()), matrix(first).adjoint());
            for (Clifford second : Clifford.ALL) {
                assertSameUpToPhase(matrix(first.then(second)), times(matrix(second), matrix(first)));
            }
        }
    }

    @Test
    void rotationsAndExchangesAreWhatTheyAreCalled() {
        for (Axis axis : Axis.ALL) {
            assertSameUpToPhase(matrix(Clifford.pauli(axis)), PauliMatrices.of(axis.letter()));
            for (int quarters = -5; quarters <= 5; quarters++) {
                assertSameUpToPhase(
                        matrix(Clifford.rotation(axis, quarters)),
                        AxisGates.rotation(axis, Angle.of(quarters * Math.PI / 2))
                                .matrix());
            }
            for (Axis other : Axis.ALL) {
                assertThat(Clifford.exchanging(axis, other).image(axis).axis()).isEqualTo(other);
                assertThat(Clifford.exchanging(axis, other).image(other).axis()).isEqualTo(axis);
            }
        }
    }

    @Test
    void whatIsNoCliffordIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Clifford.ofImages(SignedAxis.PLUS_X, SignedAxis.MINUS_X));
        assertThatIllegalArgumentException().isThrownBy(() -> CliffordGates.of(Gate.T));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CliffordGates.shortestWords(List.of(Gate.S, Gate.X)))
                .withMessageContaining("only 8");
    }

    @Test
    void aTableauConjugatesAsItsCircuitsMatrixDoes() {
        Random random = new Random(1);
        Tableau tableau = new Tableau(3);
        ComplexMatrix circuit = ComplexMatrix.identity(8);
        for (int step = 0; step < 200; step++) {
            int qubit = random.nextInt(3);
            if (random.nextBoolean()) {
                int target = (qubit + 1 + random.nextInt(2)) % 3;
                tableau.cx(qubit, target);
                circuit = times(
                        ComplexMatrix.of(8, 8, (r, c) -> Complex.of(r == (c ^ (c >> qubit & 1) << target) ? 1 : 0)),
                        circuit);
            } else {
                Clifford gate = Clifford.ALL.get(random.nextInt(24));
                ComplexMatrix own = matrix(gate);
                tableau.apply(qubit, gate);
                circuit = times(
                        ComplexMatrix.of(
                                8,
                                8,
                                (r, c) -> ((r ^ c) & ~(1 << qubit)) == 0
                                        ? own.get(r >> qubit & 1, c >> qubit & 1)
                                        : Complex.ZERO),
                        circuit);
            }
            PauliString pauli =
                    PauliString.of(random.nextInt(8), random.nextInt(8)).withPhase(step);
            ComplexMatrix p = PauliMatrices.of(pauli, 3);
            assertSame(PauliMatrices.of(tableau.image(pauli), 3), times(times(circuit, p), circuit.adjoint()));
            assertSame(PauliMatrices.of(tableau.preimage(pauli), 3), times(times(circuit.adjoint(), p), circuit));
        }
    }

    @Test
    void aWideTableauKnowsTheStabilizersOfAGhzState() {
        int qubits = 150;
        Tableau tableau = new Tableau(qubits);
        tableau.apply(0, Clifford.H);
        for (int qubit = 1; qubit < qubits; qubit++) {
            tableau.cx(qubit - 1, qubit);
        }
        assertThat(tableau.image(PauliString.of(Axis.Z, 0))).isEqualTo(PauliString.ofLetters("X".repeat(qubits)));
        assertThat(tableau.image(PauliString.of(Axis.Z, 128))).hasToString("Z127 Z128");
        // Two Y's among the X's have the value −1, so the preimage is minus a product of Z's.
        PauliString preimage = tableau.preimage(PauliString.ofLetters("Y" + "X".repeat(qubits - 2) + "Y"));
        assertThat(preimage).isEqualTo(PauliString.ofLetters("Z".repeat(qubits)).withPhase(2));
    }

    @Test
    void tableausThatDifferOnlyInASignAreNotTheSame() {
        Tableau tableau = new Tableau(70);
        tableau.apply(69, Clifford.pauli(Axis.X));
        assertThat(tableau.isSameAs(new Tableau(70))).isFalse();
        tableau.apply(69, Clifford.pauli(Axis.X));
        assertThat(tableau.isSameAs(new Tableau(70))).isTrue();
    }

    private static ComplexMatrix matrix(Clifford clifford) {
        return CliffordGates.matrix(clifford).toMatrix();
    }

    private static ComplexMatrix matrix(SignedAxis pauli) {
        return PauliMatrices.of(pauli.axis().name(), pauli.isNegative() ? 2 : 0);
    }

    private static void assertSameUpToPhase(ComplexMatrix actual, ComplexMatrix expected) {
        assertThat(actual.traceFidelity(expected)).isCloseTo(1, within(1e-14));
    }
}
