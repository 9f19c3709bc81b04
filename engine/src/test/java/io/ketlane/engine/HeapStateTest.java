package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.internal.gates.HeapState;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HeapStateTest {
    @Property(tries = 60, seed = "1")
    void everyGateMatchesTheNaiveSimulator(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int qubits) {
        Circuit.Builder builder = Circuit.builder(qubits).append(new RandomCircuits(seed).circuit(qubits, 40));
        Circuit circuit =
                builder.qft(IntStream.range(qubits / 3, qubits).toArray()).build();
        List<Operation.Unitary> gates =
                circuit.operations().stream().map(Operation.Unitary.class::cast).toList();
        double[] expected = Reference.run(circuit);
        assertThat(HeapState.zero(qubits).apply(gates).amplitudes()).containsExactly(expected, within(1e-13));
        HeapState state = HeapState.zero(qubits);
        HeapState.fused(qubits, gates).accept(state);
        assertThat(state.amplitudes()).containsExactly(expected, within(1e-13));
    }
}
