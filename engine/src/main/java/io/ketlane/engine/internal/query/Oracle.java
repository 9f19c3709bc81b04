package io.ketlane.engine.internal.query;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unitary {@code U = PREPARE† · SELECT · PREPARE}. From qubit 0 up it acts on an index register, a select register,
 * and a load qubit if SELECT rotates one.
 *
 * @param prepare gates on the select register, which take its zero state to real amplitudes
 * @param rotation SELECT's first gate: a multiplexed RY of the load qubit, by the two registers
 * @param phases its second: a diagonal on the two registers
 * @param permutation its last: a permutation of the two registers, which keeps the select register's value
 */
public record Oracle(
        int indexQubits,
        int selectQubits,
        List<Unitary> prepare,
        @Nullable Gate rotation,
        @Nullable Gate phases,
        @Nullable Gate permutation) {
    public Oracle {
        int registers = indexQubits + selectQubits;
        require(rotation, Gate.Kind.MULTIPLEXED_RY, registers + 1);
        require(phases, Gate.Kind.DIAGONAL, registers);
        require(permutation, Gate.Kind.PERMUTATION, registers);
    }

    public int qubits() {
        return indexQubits + selectQubits + (rotation == null ? 0 : 1);
    }

    /** U's gates, in time order. */
    public List<Unitary> gates() {
        int registers = indexQubits + selectQubits;
        List<Unitary> gates = new ArrayList<>(prepare);
        if (rotation != null) {
            gates.add(Operation.of(
                    rotation,
                    IntStream.concat(IntStream.of(registers), IntStream.range(0, registers))
                            .toArray()));
        }
        Stream.of(phases, permutation)
                .filter(Objects::nonNull)
                .forEach(gate -> gates.add(
                        Operation.of(gate, IntStream.range(0, registers).toArray())));
        prepare.reversed().forEach(gate -> gates.add(gate.inverse()));
        return gates;
    }

    private static void require(@Nullable Gate gate, Gate.Kind kind, int qubits) {
        if (gate != null && (gate.kind() != kind || gate.qubits() != qubits)) {
            throw new IllegalArgumentException("an oracle needs " + kind + " on " + qubits + " qubits, not " + gate);
        }
    }
}
