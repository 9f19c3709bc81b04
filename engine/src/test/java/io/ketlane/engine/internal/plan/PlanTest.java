package io.ketlane.engine.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.RunProbe;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The stages and passes of plans, for a made-up machine: 2 lane qubits, and blocks of 10 that hold the lowest 4. */
class PlanTest {
    @Test
    void rotationsRunInPairsAndTakeThePhasesBetweenThem() {
        Circuit.Builder circuit = Circuit.builder(10);
        for (int layer = 0; layer < 3; layer++) {
            IntStream.range(2, 10).forEach(qubit -> circuit.cz(qubit, qubit ^ 1).t(qubit));
            IntStream.range(2, 10).forEach(qubit -> circuit.rx(Angle.parameter("a"), qubit));
        }
        List<Kernel> kernels = kernels(plan(circuit, Purpose.APPLY));
        assertThat(kernels.subList(0, 12)).containsOnly(Kernel.ROTATE_PAIR);
        assertThat(kernels.subList(12, kernels.size()))
                .containsOnly(Kernel.PHASE)
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void flipsMoveNoDataUntilTheStageEnds() {
        Circuit.Builder circuit = Circuit.builder(10).x(2);
        IntStream.range(3, 10).forEach(qubit -> circuit.cx(qubit - 1, qubit));
        assertThat(blocked(plan(circuit, Purpose.APPLY))).singleElement().satisfies(stage -> {
            assertThat(stage.passes()).isEmpty();
            assertThat(stage.inPlace()).isFalse();
        });
    }

    @Test
    void phasesAndControlsNeedNoPlaceInTheBlock() {
        Circuit.Builder circuit = Circuit.builder(20);
        IntStream.range(5, 20)
                .forEach(qubit -> circuit.cp(0.1 * qubit, qubit, 4)
                        .add(Operation.of(Gate.H, 4).controlledBy(qubit)));
        assertThat(plan(circuit, Purpose.APPLY).stages()).hasSize(1);
    }

    @Test
    void aLayerTakesTheFewestStagesThatCoverIt() {
        Circuit.Builder circuit = Circuit.builder(22);
        IntStream.range(0, 22).forEach(qubit -> circuit.rx(0.3, qubit));
        assertThat(plan(circuit, Purpose.APPLY).stages()).hasSize(3);
    }

    @Test
    void aLaneQubitLeavesItsLaneOnlyIfItHasMuchToDo() {
        Circuit.Builder circuit = Circuit.builder(10).h(0);
        assertThat(kernels(plan(circuit, Purpose.APPLY))).containsExactly(Kernel.MATRIX_IN_LANES);
        IntStream.range(3, 9).forEach(qubit -> circuit.cz(0, qubit).rx(0.3, 0));
        assertThat(kernels(plan(circuit, Purpose.APPLY)))
                .doesNotContain(Kernel.MATRIX_IN_LANES)
                .filteredOn(kernel -> kernel == Kernel.SWAP_LANES)
                .hasSize(2);
    }

    @Test
    void fromZeroOnlyBlocksOfWokenQubitsAreVisited() {
        Circuit.Builder circuit = Circuit.builder(20).h(19).cx(19, 4);
        assertThat(blocked(plan(circuit, Purpose.FROM_ZERO)))
                .singleElement()
                .extracting(Stage.Blocked::visited)
                .isEqualTo(0L);
        assertThat(blocked(plan(circuit, Purpose.APPLY)))
                .singleElement()
                .extracting(stage -> Long.bitCount(stage.visited()))
                .isEqualTo(10);
    }

    @Test
    void aGateWiderThanABlockHasAStageOfItsOwn() {
        Circuit.Builder circuit = Circuit.builder(20)
                .h(12)
                .gate(
                        Gate.unitary(new RandomCircuits(1).unitary(128)),
                        IntStream.range(10, 17).toArray())
                .h(12);
        assertThat(plan(circuit, Purpose.APPLY).stages())
                .map(Object::getClass)
                .containsExactly(Stage.Blocked.class, Stage.Wide.class, Stage.Blocked.class);
    }

    @Test
    void aGradientHasAPassOfItsOwnOnlyForARunThatMixesAxes() {
        Angle a = Angle.parameter("a");
        Circuit.Builder circuit = Circuit.builder(10)
                .rz(a, 3)
                .rx(a, 3)
                .rz(a, 3)
                .h(4)
                .rz(a, 4)
                .rzz(a, 3, 4)
                .rx(a, 4)
                .ry(a, 4)
                .rz(a, 4);
        Plan plan = plan(circuit, Purpose.GRADIENT);
        assertThat(kernels(plan)).containsOnlyOnce(Kernel.PROBE);
        assertThat(plan.probes())
                .filteredOn(RunProbe.class::isInstance)
                .map(probe -> ((RunProbe) probe).rotation().qubit())
                .containsExactly(4);
    }

    @Test
    void aQaoaGradientTakesNoMorePassesThanItsCircuit() {
        Circuit.Builder circuit = Circuit.builder(10);
        for (int layer = 0; layer < 3; layer++) {
            IntStream.range(0, 10).forEach(qubit -> circuit.rzz(Angle.parameter("g"), qubit, (qubit + 3) % 10));
            IntStream.range(0, 10).forEach(qubit -> circuit.rx(Angle.parameter("b"), qubit));
        }
        assertThat(kernels(plan(circuit, Purpose.GRADIENT)))
                .hasSizeLessThanOrEqualTo(kernels(plan(circuit, Purpose.APPLY)).size());
    }

    @Test
    void pauliRotationsThatFlipTheSameQubitsShareAPass() {
        Circuit.Builder circuit = Circuit.builder(10);
        for (String letters : List.of("XXXY", "XXYX", "XYXX", "YXXX", "YYYX", "YYXY", "YXYY", "XYYY")) {
            circuit.pauliRotation(Angle.parameter(letters), letters + "ZZ", 2, 4, 7, 9, 3, 8);
        }
        assertThat(kernels(plan(circuit, Purpose.APPLY))).containsOnlyOnce(Kernel.ROTATE_PAIR);
        assertThat(kernels(plan(circuit, Purpose.GRADIENT))).containsOnlyOnce(Kernel.ROTATE_PAIR);
    }

    @Property(tries = 100, seed = "1")
    void everyStageSpansOneBlockAndStaysInsideIt(
            @ForAll long seed, @ForAll @IntRange(min = 10, max = 40) int qubits, @ForAll Purpose purpose) {
        Plan plan = plan(
                Circuit.builder(qubits)
                        .append(new RandomCircuits(seed).withParameters().circuit(qubits, 120)),
                purpose);
        assertThat(plan.stages()).isNotEmpty();
        for (Stage.Blocked stage : blocked(plan)) {
            assertThat(Long.bitCount(stage.qubits())).isEqualTo(10);
            assertThat(stage.qubits() & 0b1111).isEqualTo(0b1111);
            assertThat(stage.visited() & stage.qubits()).isZero();
            assertThat((stage.visited() | stage.qubits()) >>> qubits).isZero();
            assertThat(stage.reach() & ~plan.geometry().offset(stage.inPlace() ? stage.qubits() : 1023))
                    .isZero();
        }
    }

    @Test
    void aLoneGateIsOnePass() {
        assertThat(kernels(plan(Circuit.builder(10).rx(0.3, 5).t(5), Purpose.APPLY)))
                .containsExactly(Kernel.MATRIX2);
    }

    @Test
    void manyGatesOnASleepingQubitCannotStallPlanning() {
        Circuit.Builder circuit = Circuit.builder(20);
        ComplexMatrix typed = ComplexMatrix.ofInterleaved(2, 2, 0.6000000001, 0, -0.8, 0, 0.8, 0, 0.6, 0);
        IntStream.range(0, 1_200)
                .forEach(_ -> circuit.gate(Gate.unitary(typed), 0).rz(Angle.parameter("a"), 0));
        IntStream.range(4, 20).forEach(qubit -> circuit.rx(0.3, qubit));
        assertThat(plan(circuit, Purpose.FROM_ZERO).stages()).hasSizeLessThan(10);
    }

    private static Plan plan(Circuit.Builder builder, Purpose purpose) {
        Circuit circuit = builder.build();
        List<Operation.Unitary> gates =
                circuit.operations().stream().map(Operation.Unitary.class::cast).toList();
        return Plan.of(
                gates, circuit.qubits(), new Geometry(circuit.qubits(), 2, 6, 10, 4, Integer.MAX_VALUE), purpose);
    }

    private static List<Stage.Blocked> blocked(Plan plan) {
        return plan.stages().stream()
                .filter(Stage.Blocked.class::isInstance)
                .map(Stage.Blocked.class::cast)
                .toList();
    }

    private static List<Kernel> kernels(Plan plan) {
        return blocked(plan).stream()
                .flatMap(stage -> stage.passes().stream())
                .map(Pass::kernel)
                .toList();
    }
}
