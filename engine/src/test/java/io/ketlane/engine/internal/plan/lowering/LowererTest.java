package io.ketlane.engine.internal.plan.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import io.ketlane.engine.Spellings;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The primitives that gates become. The kernel tests check that they compute the same. */
class LowererTest {
    private final RandomCircuits random = new RandomCircuits(1);

    @Test
    void aRunOfOneQubitGatesIsOneRotation() {
        assertThat(lower(
                        Circuit.builder(3)
                                .h(1)
                                .t(1)
                                .rx(0.3, 1)
                                .s(1)
                                .ry(Angle.parameter("a"), 1)
                                .h(1),
                        Purpose.APPLY))
                .singleElement()
                .isInstanceOfSatisfying(
                        Rotation.class, rotation -> assertThat(rotation.qubit()).isOne());
    }

    @Test
    void aLadderAroundARotationIsOnePhase() {
        assertThat(lower(
                        Circuit.builder(3).cx(0, 1).cx(1, 2).rz(0.8, 2).cx(1, 2).cx(0, 1), Purpose.APPLY))
                .singleElement()
                .isInstanceOfSatisfying(Phase.class, phase -> {
                    assertThat(phase.mask()).isEqualTo(0b111);
                    assertThat(phase.weight()).isCloseTo(-0.4, within(1e-15));
                });
    }

    @Test
    void aLadderAroundAnythingElseStays() {
        assertThat(lower(Circuit.builder(2).cx(0, 1).ry(0.8, 1).cx(0, 1), Purpose.APPLY))
                .map(Object::getClass)
                .containsExactly(Flip.class, Rotation.class, Flip.class);
    }

    @Test
    void fromZeroKnownControlsAndSwapsCostNothing() {
        Circuit.Builder circuit = Circuit.builder(4).x(0).ccx(0, 1, 2).cx(0, 1).swap(1, 3);
        assertThat(lower(circuit, Purpose.FROM_ZERO)).containsExactly(new Flip(0, 0), new Flip(3, 0));
        assertThat(lower(circuit, Purpose.APPLY)).hasAtLeastOneElementOfType(Multiplexer.class);
    }

    @Test
    void aGateThatKeepsParityIsOneRotation() {
        Circuit fsim = CircuitFiles.parse("2\n0 fs 0 1 0.3 0.4\n");
        assertThat(withoutPhases(Circuit.builder(2).append(fsim)))
                .map(Object::getClass)
                .containsExactly(PauliRotation.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aToffoliIsOneControlledFlipAndANearMissIsNot(int spelling) {
        assertThat(withoutPhases(Circuit.builder(3).append(Spellings.toffoli(spelling, 0))))
                .singleElement()
                .isInstanceOfSatisfying(Multiplexer.class, gate -> {
                    assertThat(gate.isX()).isTrue();
                    assertThat(gate.controls()).isEqualTo(new Primitive.Controls(0b11, 0b11));
                });
        assertThat(withoutPhases(Circuit.builder(3).append(Spellings.toffoli(spelling, 1e-11))))
                .isNotEmpty()
                .doesNotHaveAnyElementsOfTypes(Multiplexer.class);
    }

    @Test
    void toffolisOnKnownBitsLeaveOnlyFlips() {
        Circuit.Builder circuit = Circuit.builder(5)
                .x(0)
                .x(1)
                .append(Spellings.toffoli(0, 0), 0, 1, 2)
                .append(Spellings.toffoli(1, 0), 0, 3, 2)
                .append(Spellings.toffoli(2, 0), 2, 1, 4);
        assertThat(lower(circuit, Purpose.FROM_ZERO))
                .filteredOn(primitive -> !(primitive instanceof Phase))
                .containsExactly(new Flip(0, 0), new Flip(1, 0), new Flip(2, 0), new Flip(4, 0));
    }

    @ParameterizedTest
    @CsvSource({"XX YY ZZ, 3", "XZXIXY XZXIYX XZYIXX YZXIXX YZYIYX YZYIXY YZXIYY XZYIYY, 53"})
    void laddersThatFlipTheSameQubitsAreOneRotationAndNearMissesAreNot(String strings, long flips) {
        Circuit.Builder exact = Circuit.builder(6);
        Circuit.Builder tilted = Circuit.builder(6);
        for (String paulis : strings.split(" ", -1)) {
            Spellings.ladder(exact, paulis, Angle.parameter("a"), 0);
            Spellings.ladder(tilted, paulis, Angle.parameter("a"), 1e-11);
        }
        assertThat(withoutPhases(exact))
                .singleElement()
                .isInstanceOfSatisfying(
                        PauliRotation.class,
                        rotation -> assertThat(rotation.flips()).isEqualTo(flips));
        assertThat(withoutPhases(tilted)).hasAtLeastOneElementOfType(Rotation.class);
    }

    @Test
    void aChangeOfBasisAroundManyPhasesStays() {
        Circuit.Builder circuit = Circuit.builder(6);
        IntStream.range(0, 6).forEach(circuit::h);
        IntStream.range(0, 36).filter(i -> i / 6 < i % 6).forEach(i -> circuit.cp(0.1 * i, i / 6, i % 6));
        IntStream.range(0, 6).forEach(circuit::h);
        assertThat(withoutPhases(circuit)).hasSizeLessThanOrEqualTo(12);
    }

    @Test
    void aWideMultiplexerIsCutIntoPiecesOnlyWhereEachTableServesManyCells() {
        Gate gate = Gate.multiplexedRy(random.radians(1024));
        int[] places = IntStream.range(0, 11).toArray();
        assertThat(withoutPhases(Circuit.builder(17).gate(gate, places))).hasSize(4);
        assertThat(withoutPhases(Circuit.builder(16).gate(gate, places))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"2, 10", "3, 12", "4, 14"})
    void aCostlyRunBecomesItsProductOnceTheStateIsLargeEnough(int width, int qubits) {
        Circuit run = denseRun(width);
        int[] places = IntStream.range(0, width).map(i -> 2 * i + 1).toArray();
        assertThat(lower(Circuit.builder(qubits - 1).append(run, places), Purpose.APPLY))
                .hasSameSizeAs(run.operations());
        assertThat(lower(Circuit.builder(qubits).append(run, places), Purpose.APPLY))
                .singleElement()
                .isInstanceOfSatisfying(DenseGate.class, fused -> {
                    assertThat(fused.qubits()).containsExactly(places);
                    double[] state = random.state(width);
                    ComplexMatrix product = ComplexMatrix.ofInterleaved(1 << width, 1 << width, fused.matrix());
                    double[] found = Reference.apply(
                            product, IntStream.range(0, width).boxed().toList(), List.of(), state);
                    assertThat(Reference.distance(Reference.run(run, state), found))
                            .isLessThan(1e-13);
                });
    }

    @Test
    void aCheapRunIsNotFused() {
        assertThat(lower(Circuit.builder(24).h(0).cx(0, 1).ry(0.3, 1), Purpose.APPLY))
                .doesNotHaveAnyElementsOfTypes(DenseGate.class);
    }

    @Test
    void fusionStopsAtAParameter() {
        Circuit.Builder circuit = Circuit.builder(24)
                .append(denseRun(2))
                .rx(Angle.parameter("a"), 0)
                .append(denseRun(2));
        assertThat(lower(circuit, Purpose.APPLY))
                .map(Object::getClass)
                .containsExactly(DenseGate.class, Rotation.class, DenseGate.class);
    }

    /** General two-qubit gates around a ring. */
    private Circuit denseRun(int width) {
        Circuit.Builder run = Circuit.builder(width);
        for (int i = 0; i < 4 * width; i++) {
            run.gate(Gate.unitary(random.unitary(4)), i % width, (i + 1) % width);
        }
        return run.build();
    }

    private static List<Primitive> withoutPhases(Circuit.Builder builder) {
        return lower(builder, Purpose.APPLY).stream()
                .filter(primitive -> !(primitive instanceof Phase))
                .toList();
    }

    /** Without the global phase. */
    private static List<Primitive> lower(Circuit.Builder builder, Purpose purpose) {
        Circuit circuit = builder.build();
        List<Operation.Unitary> gates =
                circuit.operations().stream().map(Operation.Unitary.class::cast).toList();
        return Lowerer.lower(gates, circuit.qubits(), new Lowerer.Limits(0, 8, 8, false), purpose).stream()
                .filter(primitive -> (primitive.targets() | primitive.reads()) != 0)
                .toList();
    }
}
