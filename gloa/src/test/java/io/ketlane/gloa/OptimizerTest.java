package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizerTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "cx+u all cx,u",
                "cx,sx,rz line cx,sx,rz",
                "ecr,sx,rz,x 0-1,1-2,1-3 ecr,sx,rz,x",
                "rzz,r all rzz,r",
                "iswap,u line iswap,u"
            })
    void theResultIsTheSameCircuitInTheDevicesGates(String gates, String coupling, String names) {
        Circuit circuit = Circuits.random(4, 50, true, gates.length());
        Optimization result = quick().gates(GateSet.parse(gates))
                .coupling(Coupling.parse(coupling))
                .build()
                .optimize(circuit);
        assertThat(Circuits.distance(circuit, result.circuit())).isLessThanOrEqualTo(result.errorBound() + 1e-14);
        assertThat(result.errorBound()).isLessThan(1e-8);
        assertThat(result.twoQubitGates())
                .isLessThan(result.twoQubitGatesBefore())
                .isEqualTo(result.circuit().twoQubitGates());
        CouplingGraph graph = Coupling.parse(coupling).on(4);
        for (Operation operation : result.circuit().operations()) {
            Operation.Unitary gate = (Operation.Unitary) operation;
            assertThat("c".repeat(gate.controls().size()) + gate.gate().name()).isIn((Object[]) names.split(",", -1));
            assertThat(gate.qubits().size() == 1
                            || graph.joins(gate.qubits().get(0), gate.qubits().get(1)))
                    .isTrue();
        }
    }

    @Test
    void cliffordTStaysExactAndShedsTGates() {
        Circuit circuit = Circuits.ladder(3);
        Optimization result = quick().gates(GateSet.CLIFFORD_T).build().optimize(circuit);
        assertThat(List.of(result.twoQubitGatesBefore(), result.twoQubitGates(), result.tCount()))
                .containsExactly(18, 12, 15);
        assertThat(Circuits.distance(circuit, result.circuit())).isLessThan(1e-13);
    }

    @Test
    void epsilonBoundsWhatIsDroppedOrApproximated() {
        Circuit circuit =
                Circuit.builder(3).h(0).cp(1e-6, 0, 1).ry(0.3, 2).cx(2, 1).build();
        assertThat(quick().build().optimize(circuit).twoQubitGates()).isEqualTo(3);
        for (GateSet gates : List.of(GateSet.CX_U, GateSet.CLIFFORD_T)) {
            Optimization result = quick().gates(gates).epsilon(1e-3).build().optimize(circuit);
            assertThat(result.twoQubitGates()).isEqualTo(1);
            assertThat(result.errorBound()).isBetween(Circuits.distance(circuit, result.circuit()), 1e-3);
        }
    }

    /** Each parity's angle is small enough to drop alone, but together they turn one state by 0.06. */
    @Test
    void oneWideGatesManySmallAnglesShareEpsilon() {
        double[] phases = new double[256];
        phases[0] = 0.06;
        Circuit circuit = Circuit.builder(8)
                .gate(Gate.diagonal(phases), IntStream.range(0, 8).toArray())
                .build();
        Optimization result = quick().rounds(0).epsilon(0.01).build().optimize(circuit);
        assertThat(result.errorBound()).isBetween(Circuits.distance(circuit, result.circuit()) - 1e-13, 0.01);
    }

    @Test
    void gloaCanProposeTheBlocks() {
        Circuit circuit = Circuits.random(3, 24, true, 2);
        Optimization result =
                quick().method(Synthesizer.Method.GLOA).rounds(16).build().optimize(circuit);
        assertThat(result.twoQubitGates()).isLessThan(result.twoQubitGatesBefore());
        assertThat(Circuits.distance(circuit, result.circuit())).isLessThanOrEqualTo(result.errorBound() + 1e-14);
    }

    @Test
    void aShortestCircuitComesBackNoLonger() {
        Circuit circuit =
                Circuit.builder(3).sx(0).cx(0, 1).rz(0.3, 1).sx(1).cx(1, 2).build();
        Optimization result = quick().gates(GateSet.parse("cx,sx,rz")).build().optimize(circuit);
        assertThat(result.circuit().operations()).isEqualTo(circuit.operations());
        assertThat(result.errorBound()).isZero();
    }

    @Test
    void parametersStayFree() {
        Angle gamma = Angle.parameter("gamma");
        Circuit.Builder builder = Circuit.builder(4).parameter("unused");
        for (CouplingGraph.Edge edge : CouplingGraph.complete(4).edges()) {
            builder.rzz(gamma.times(1 + edge.low()), edge.low(), edge.high());
        }
        Circuit circuit = builder.gate(Gate.u(Angle.parameter("beta"), gamma, Angle.of(1)), 2)
                .build();
        Optimization result = quick().build().optimize(circuit);
        assertThat(result.twoQubitGates()).isLessThan(12);
        assertThat(result.circuit().parameters()).containsExactly("unused", "gamma", "beta");
        Map<String, Double> values = Map.of("unused", 0.0, "gamma", 0.37, "beta", -1.2);
        assertThat(Circuits.distance(circuit.bind(values), result.circuit().bind(values)))
                .isLessThan(1e-12);
    }

    @Test
    void nothingCrossesAMeasurementAConditionOrABarrier() {
        Circuit circuit = CircuitFiles.parse("""
                qreg q[3]; creg c[1];
                cx q[0],q[1]; barrier q[0]; cx q[0],q[1];
                cx q[1],q[2]; measure q[2] -> c[0]; cx q[1],q[2];
                if (c==1) swap q[0],q[1];
                cx q[0],q[1]; cx q[0],q[1]; reset q[2];
                """);
        Optimization result = quick().build().optimize(circuit);
        assertThat(result.circuit().operations().stream()
                        .map(step -> step.getClass().getSimpleName() + step.qubits()))
                .containsExactly(
                        "Unitary[0, 1]",
                        "Unitary[0, 1]",
                        "Unitary[1, 2]",
                        "Measure[2]",
                        "Unitary[1, 2]",
                        "If[0, 1]",
                        "Reset[2]");
        assertThat(result.circuit().barriers()).containsExactly(new Circuit.Barrier(1, List.of(0)));
        assertThat(List.of(result.twoQubitGatesBefore(), result.twoQubitGates()))
                .containsExactly(9, 7);
    }

    @Test
    void aDeepCircuitOnThreeQubitsIsSynthesizedAnew() {
        Circuit circuit = Circuits.random(3, 400, true, 5);
        Optimization result = quick().patience(0).build().optimize(circuit);
        assertThat(result.twoQubitGates()).isLessThanOrEqualTo(15);
        assertThat(Circuits.distance(circuit, result.circuit())).isLessThan(1e-9);
    }

    @Test
    void aWideCircuitShrinksAndItsMirrorVanishes() {
        Circuit circuit = Circuits.ladder(40);
        Optimization result =
                quick().rounds(4).gates(GateSet.CLIFFORD_T).build().optimize(circuit);
        assertThat(result.twoQubitGates()).isLessThan(result.twoQubitGatesBefore() * 3 / 4);
        Optimization mirrored = quick().rounds(0)
                .build()
                .optimize(Circuit.builder(79)
                        .append(circuit)
                        .append(circuit.inverse())
                        .build());
        assertThat(mirrored.gates()).isZero();
    }

    @Test
    void theThreadsChangeNothing() {
        Circuit circuit = Circuits.random(8, 300, true, 3);
        List<String> texts = IntStream.of(1, 3)
                .mapToObj(threads -> CircuitFiles.toQasm(
                        quick().threads(threads).build().optimize(circuit).circuit()))
                .toList();
        assertThat(texts.get(0)).isEqualTo(texts.get(1));
    }

    @Test
    void anInterruptionGivesTheBestSoFar() {
        Circuit circuit = Circuits.ladder(3);
        Optimization result = Optimizer.builder()
                .progress(_ -> Thread.currentThread().interrupt())
                .build()
                .optimize(circuit);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.rounds()).isEqualTo(1);
        assertThat(Circuits.distance(circuit, result.circuit())).isLessThan(1e-13);
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThatThrownBy(() -> Optimizer.builder().gates(GateSet.parse("cx,h,s")))
                .hasMessageContaining("cannot write every one-qubit gate");
        assertThatThrownBy(
                        () -> quick().build().optimize(Circuit.builder(10_001).build()))
                .hasMessageContaining("10000 qubits");
        List<Operation.Control> controls = IntStream.range(1, 2_000)
                .mapToObj(qubit -> new Operation.Control(qubit, true))
                .toList();
        Circuit wide = Circuit.builder(2_000)
                .add(new Operation.Unitary(Gate.X, List.of(0), controls))
                .build();
        assertThatThrownBy(() -> quick().build().optimize(wide)).hasMessageContaining("elementary ones");
        assertThatThrownBy(() -> quick().coupling(Coupling.parse("0-1")).build().optimize(Circuits.ladder(3)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("coupling");
    }

    private static Optimizer.Builder quick() {
        return Optimizer.builder().rounds(10).timeLimit(Duration.ofHours(1));
    }
}
