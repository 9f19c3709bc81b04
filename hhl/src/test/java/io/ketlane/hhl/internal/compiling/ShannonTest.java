package io.ketlane.hhl.internal.compiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.exact.Peephole;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ShannonTest {
    @Property(tries = 80, seed = "1")
    void anyUnitaryIsWrittenExactlyWithinTheCount(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits, @ForAll @IntRange(max = 3) int kind) {
        SplittableRandom random = new SplittableRandom(seed);
        // Few gates of few kinds give zero blocks and repeated eigenvalues, exactly or nearly.
        Circuit.Builder source = Circuit.builder(qubits);
        for (int i = 0, count = kind == 0 ? 200 : random.nextInt(8); i < count; i++) {
            int target = random.nextInt(qubits);
            Gate gate = switch (kind) {
                case 0 -> Gate.u(random.nextDouble(7), random.nextDouble(7), random.nextDouble(7));
                case 1 -> Gate.X;
                default ->
                    List.of(Gate.H, Gate.Z, Gate.X, Gate.ry(Math.pow(10, -random.nextInt(6, 16))))
                            .get(random.nextInt(1 + kind));
            };
            int control = random.nextInt(qubits);
            source.add(
                    control == target
                            ? Operation.of(gate, target)
                            : Operation.of(gate, target).controlledBy(control));
        }
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            ComplexMatrix unitary = simulator.unitary(source.build());
            List<Unitary> gates = GateCompiler.withoutDenseGates(
                    List.of(Operation.of(
                            Gate.unitary(unitary), IntStream.range(0, qubits).toArray())),
                    simulator);
            Circuit written = Peephole.optimise(GateCompiler.circuit(qubits, gates));
            assertThat(simulator.unitary(written).toInterleaved())
                    .containsExactly(unitary.toInterleaved(), within(1e-11));
            assertThat(written.twoQubitGates()).isLessThanOrEqualTo(new int[] {0, 0, 4, 26, 126, 550}[qubits]);
        }
    }
}
