package io.ketlane.gloa.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RoutingTest {
    @Property(tries = 30, seed = "1")
    void keepsTheUnitaryOnAnyConnectedCoupling(@ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int qubits) {
        SplittableRandom random = new SplittableRandom(seed);
        List<CouplingGraph.Edge> edges = new ArrayList<>();
        for (int qubit = 1; qubit < qubits; qubit++) {
            for (int i = random.nextInt(4) == 0 ? 2 : 1; i > 0; i--) {
                edges.add(CouplingGraph.Edge.between(qubit, Math.max(0, qubit - 1 - random.nextInt(2))));
            }
        }
        Circuit circuit = Samples.circuit(qubits, 25, true, random);
        Circuit routed = Routing.of(circuit, CouplingGraph.of(qubits, edges));
        assertThat(Samples.matrix(routed).toInterleaved())
                .containsExactly(Samples.matrix(circuit).toInterleaved(), within(1e-12));
        assertThat(routed.operations())
                .filteredOn(gate -> gate.qubits().size() > 1)
                .allMatch(gate -> gate.qubits().size() == 2
                        && edges.contains(CouplingGraph.Edge.between(
                                gate.qubits().get(0), gate.qubits().get(1))));
    }

    @Test
    void bridgesOneGateAndSwapsForMany() {
        assertThat(Routing.of(Circuit.builder(3).cx(0, 2).build(), CouplingGraph.line(3))
                        .twoQubitGates())
                .isEqualTo(4);
        assertThat(Routing.of(Circuit.builder(9).cx(8, 0).build(), CouplingGraph.line(9))
                        .twoQubitGates())
                .isEqualTo(28);
        Circuit.Builder repeated = Circuit.builder(3);
        IntStream.range(0, 10).forEach(_ -> repeated.cx(0, 2).h(0).t(2));
        assertThat(Routing.of(repeated.build(), CouplingGraph.line(3)).twoQubitGates())
                .isLessThanOrEqualTo(16);
    }

    @Test
    void aWideCircuitStillComputesTheSameParities() {
        int qubits = 3_000;
        SplittableRandom random = new SplittableRandom(1);
        Circuit.Builder circuit = Circuit.builder(qubits);
        random.ints(6_000, 0, qubits - 5).forEach(low -> circuit.cx(low + random.nextInt(1, 6), low));
        long[] input = random.longs(qubits).toArray();
        Circuit routed = Routing.of(circuit.build(), CouplingGraph.line(qubits));
        assertThat(parities(routed, input)).isEqualTo(parities(circuit.build(), input));
        assertThat(routed.operations())
                .allMatch(gate -> Math.abs(gate.qubits().get(0) - gate.qubits().get(1)) == 1);
    }

    @Test
    void keepsMeasurementsConditionsAndBarriers() {
        Circuit circuit = CircuitFiles.parse("""
                OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; creg a[1]; creg b[3];
                x q[0]; cx q[0],q[3]; barrier q[0],q[3]; measure q[3] -> a[0]; reset q[3];
                if(a==1) cx q[0],q[2];
                measure q[1] -> b[0]; cx q[2],q[0]; measure q[0] -> b[1]; measure q[2] -> b[2];
                """);
        Circuit routed = Routing.of(circuit, CouplingGraph.line(4));
        assertThat(routed.barriers()).containsExactly(new Circuit.Barrier(9, List.of(0, 3)));
        assertThat(Samples.outcomes(routed)).containsExactly("100 1");
    }

    @Test
    void measuredQubitsAreNotRoutedThrough() {
        Circuit circuit = Circuit.builder(3)
                .register("c", 2)
                .h(1)
                .measure(1, 0)
                .cx(0, 2)
                .measure(2, 1)
                .build();
        assertThat(Routing.of(circuit, CouplingGraph.line(3)).isDynamic()).isFalse();
    }

    @Test
    void refusesOnlyGatesThatNeedAMissingPath() {
        CouplingGraph halves = CouplingGraph.of(4, List.of(new CouplingGraph.Edge(0, 1), new CouplingGraph.Edge(2, 3)));
        assertThat(Routing.of(Circuit.builder(4).cx(1, 0).cx(2, 3).build(), halves)
                        .twoQubitGates())
                .isEqualTo(2);
        assertThatThrownBy(() -> Routing.of(Circuit.builder(4).cx(3, 1).build(), halves))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("qubits 1 and 3");
    }

    @Test
    void aSubgraphRenumbersItsQubits() {
        assertThat(CouplingGraph.line(9).among(5, 3, 4).edges())
                .containsExactly(new CouplingGraph.Edge(0, 2), new CouplingGraph.Edge(1, 2));
        assertThat(CouplingGraph.line(9).among(4, 3).isComplete()).isTrue();
        assertThat(CouplingGraph.complete(100_000).towards(7, 99_999)).isEqualTo(99_999);
    }

    private static long[] parities(Circuit circuit, long[] input) {
        long[] bits = input.clone();
        circuit.operations()
                .forEach(
                        gate -> bits[gate.qubits().get(1)] ^= bits[gate.qubits().get(0)]);
        return bits;
    }
}
