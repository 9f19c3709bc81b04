package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The barriers among some operations, in bounded memory. A barrier with no qubits stands for one across all, since more
 * qubits may yet be declared. Past the bound, barriers widen to that and merge, which forbids more and never less.
 */
final class Barriers {
    /** In qubits, of which a barrier's own object counts as 8. */
    private static final long MAX_WEIGHT = 1 << 23;

    private final List<Circuit.Barrier> list = new ArrayList<>(0);
    private List<List<Integer>> lastOperands = List.of();
    private long weight;

    List<Circuit.Barrier> list() {
        return list;
    }

    /** Each operand is a register, or one qubit. */
    void add(int position, List<List<Integer>> operands) {
        // A circuit in layers repeats one barrier, whose qubits are then kept once.
        boolean repeated = weight <= MAX_WEIGHT && !list.isEmpty() && operands.equals(lastOperands);
        lastOperands = operands;
        weight += 8;
        if (!repeated) {
            operands.forEach(operand -> weight += operand.size());
        }
        if (weight <= MAX_WEIGHT) {
            list.add(new Circuit.Barrier(
                    position,
                    repeated
                            ? list.getLast().qubits()
                            : List.copyOf(operands.stream()
                                    .flatMap(List::stream)
                                    .distinct()
                                    .toList())));
        } else if (list.isEmpty()
                || list.getLast().position() < position
                || !list.getLast().qubits().isEmpty()) {
            list.add(new Circuit.Barrier(position, List.of()));
        }
    }

    /** The barriers of a whole power of this many gates. A fractional power is one gate, which they all precede. */
    Barriers toPower(double power, int gates) {
        Barriers result = new Barriers();
        if (power != Math.rint(power)) {
            list.forEach(barrier -> result.add(0, List.of(barrier.qubits())));
            return result;
        }
        for (int round = 0; round < Math.abs(power) && !list.isEmpty(); round++) {
            for (Circuit.Barrier barrier : power < 0 ? list.reversed() : list) {
                result.add(
                        round * gates + (power < 0 ? gates - barrier.position() : barrier.position()),
                        List.of(barrier.qubits()));
            }
        }
        return result;
    }

    /** The barriers of a circuit on this many qubits, from which some of the operations are dropped. */
    List<Circuit.Barrier> inCircuit(int qubits, BitSet dropped) {
        List<Integer> all = list.isEmpty()
                ? List.of()
                : List.copyOf(IntStream.range(0, qubits).boxed().toList());
        List<Circuit.Barrier> placed = new ArrayList<>(list.size());
        int gone = 0;
        int next = dropped.nextSetBit(0);
        for (Circuit.Barrier barrier : list) {
            for (; next >= 0 && next < barrier.position(); next = dropped.nextSetBit(next + 1)) {
                gone++;
            }
            placed.add(new Circuit.Barrier(
                    barrier.position() - gone, barrier.qubits().isEmpty() ? all : barrier.qubits()));
        }
        return placed;
    }
}
