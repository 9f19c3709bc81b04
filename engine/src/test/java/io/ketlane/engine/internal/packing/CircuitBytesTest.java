package io.ketlane.engine.internal.packing;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitBytesTest {
    @Test
    void everyKindOfGateAndAngleComesBack() throws IOException {
        Angle a = Angle.parameter("a (+ b");
        Angle b = Angle.parameter("b");
        Angle mixed = a.minus(b.pow(a)).dividedBy(b.apply(Angle.Function.EXP)).plus(a.times(0.1));
        List<Gate> gates = List.of(
                Gate.X,
                Gate.Y,
                Gate.Z,
                Gate.H,
                Gate.S,
                Gate.SDG,
                Gate.T,
                Gate.TDG,
                Gate.SX,
                Gate.SXDG,
                Gate.SWAP,
                Gate.rx(mixed),
                Gate.ry(a),
                Gate.rz(1),
                Gate.p(b),
                Gate.rxx(a),
                Gate.ryy(b),
                Gate.rzz(mixed),
                Gate.gphase(a),
                Gate.u(a, b, mixed),
                Gate.unitary(Gate.u(1, 2, 3).matrix()),
                Gate.diagonal(1, 2, 3, 5),
                Gate.permutation(1, 2, 3, 0),
                Gate.multiplexedRx(1, 2),
                Gate.multiplexedRy(3, 4),
                Gate.multiplexedRz(5, 6),
                Gate.pauliRotation(a, "YZ"),
                Gate.ECR,
                Gate.ISWAP,
                Gate.ISWAPDG,
                Gate.SQRT_ISWAP,
                Gate.SQRT_ISWAPDG,
                Gate.r(a, mixed));
        assertThat(gates.stream().map(Gate::kind)).containsOnly(Gate.Kind.values());
        Circuit.Builder builder = Circuit.builder(3).parameter("b").parameter("unused");
        for (Gate gate : gates) {
            builder.h(2)
                    .add(Operation.of(gate, IntStream.range(0, gate.qubits()).toArray())
                            .controlledBy(2, false));
        }
        Circuit circuit = builder.build();
        Circuit back = CircuitBytes.unpack(CircuitBytes.pack(circuit));
        assertThat(back.parameters()).isEqualTo(circuit.parameters());
        Map<String, Double> values = Map.of("a (+ b", 0.3, "b", 1.7, "unused", 0.0);
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            assertThat(simulator.unitary(back.bind(values))).isEqualTo(simulator.unitary(circuit.bind(values)));
        }
    }

    @Test
    void aNoisyDynamicCircuitGivesTheSameCounts() throws IOException {
        Circuit circuit = CircuitFiles.parse("""
                OPENQASM 3; include "stdgates.inc"; qubit[3] q; bit[2] c; bit d = 1;
                h q[0]; id q[1]; cu(1, 2, 3, 4) q[0], q[2]; c[0] = measure q[0];
                if (c == 1) { x q[1]; } else { reset q[2]; }
                c[1] = measure q[1];""");
        Circuit back = CircuitBytes.unpack(CircuitBytes.pack(circuit));
        assertThat(CircuitBytes.pack(back)).isEqualTo(CircuitBytes.pack(circuit));
        NoiseModel noise = NoiseModel.parse("depolarizing=0.2");
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            assertThat(simulator.trajectories(back, noise).sample(200, 1))
                    .isEqualTo(simulator.trajectories(circuit, noise).sample(200, 1));
        }
    }

    @Test
    void barriersAreKeptOnlyWhenAskedFor() throws IOException {
        Circuit circuit = Circuit.builder(3).h(0).barrier(2, 0).x(1).barrier().build();
        assertThat(CircuitBytes.unpack(CircuitBytes.packWithBarriers(circuit)).barriers())
                .isEqualTo(circuit.barriers());
        assertThat(CircuitBytes.pack(circuit))
                .isEqualTo(CircuitBytes.pack(Circuit.builder(3).h(0).x(1).build()));
    }
}
