package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A circuit split into a body and the measurements that can wait until the end, where one state serves every shot.
 *
 * @param measurements in time order, since a later one may overwrite a bit
 * @param preset the bits that start as 1
 */
public record FinalMeasurements(
        List<Circuit.Register> registers, List<Operation> body, List<Operation.Measure> measurements, BitSet preset) {

    /** Unless a run starts {@code fromZero}, a reset before a qubit's first gate counts too. */
    public static FinalMeasurements of(
            int qubits, List<Circuit.Register> registers, BitSet preset, List<Operation> operations, boolean fromZero) {
        List<Operation> body = new ArrayList<>(operations.size());
        List<Operation.Measure> last = new ArrayList<>();
        if (!measures(operations)) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                last.add(new Operation.Measure(qubit, qubit));
            }
            return new FinalMeasurements(
                    List.of(new Circuit.Register("all", qubits)),
                    fromZero ? withoutIdleResets(operations) : operations,
                    last,
                    preset);
        }
        BitSet changedLater = new BitSet();
        BitSet usedLater = new BitSet();
        for (Operation operation : operations.reversed()) {
            if (operation instanceof Operation.Measure measure
                    && !changedLater.get(measure.qubit())
                    && !usedLater.get(measure.bit())) {
                last.add(measure);
            } else {
                body.add(operation);
                mark(operation, changedLater, usedLater);
            }
        }
        return new FinalMeasurements(
                registers,
                fromZero ? withoutIdleResets(body.reversed()) : List.copyOf(body.reversed()),
                List.copyOf(last.reversed()),
                preset);
    }

    /** Whether any measurement is there. Without one, counts are of all qubits. */
    public static boolean measures(List<Operation> operations) {
        for (Operation operation : operations) {
            if (operation instanceof Operation.Measure
                    || (operation instanceof Operation.If branch
                            && (measures(branch.then()) || measures(branch.otherwise())))) {
                return true;
            }
        }
        return false;
    }

    /** A control counts as a change too, so that no gate at all follows a final measurement on its qubit. */
    private static void mark(Operation operation, BitSet qubits, BitSet bits) {
        if (operation instanceof Operation.If branch) {
            branch.bits().forEach(bits::set);
            branch.then().forEach(inner -> mark(inner, qubits, bits));
            branch.otherwise().forEach(inner -> mark(inner, qubits, bits));
        } else {
            operation.qubits().forEach(qubits::set);
            if (operation instanceof Operation.Measure measure) {
                bits.set(measure.bit());
            }
        }
    }

    /** Files often reset qubits before their first use, which should not make them dynamic. */
    private static List<Operation> withoutIdleResets(List<Operation> operations) {
        BitSet used = new BitSet();
        List<Operation> kept = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (!(operation instanceof Operation.Reset reset) || used.get(reset.qubit())) {
                kept.add(operation);
                for (int qubit : operation.qubits()) {
                    used.set(qubit);
                }
            }
        }
        return kept;
    }

    public boolean isDynamic() {
        for (Operation operation : body) {
            if (!(operation instanceof Operation.Unitary)) {
                return true;
            }
        }
        return false;
    }

    /** The body of a circuit that is not dynamic. */
    public List<Operation.Unitary> gates() {
        if (isDynamic()) {
            throw new InvalidInputException(
                    "the circuit has a mid-circuit measurement, reset or condition, so it has no"
                            + " single final state; run it by trajectories or shots");
        }
        List<Operation.Unitary> gates = new ArrayList<>(body.size());
        body.forEach(operation -> gates.add((Operation.Unitary) operation));
        return gates;
    }

    /** The same registers, with the measurements that one run of a script left to the end. */
    public FinalMeasurements ending(List<Operation.Measure> last) {
        return new FinalMeasurements(registers, body, last, preset);
    }

    public BitSet initialBits() {
        return (BitSet) preset.clone();
    }

    /** As a mask, for a circuit that fits in a state. */
    public long measuredQubits() {
        long mask = 0;
        for (Operation.Measure measure : measurements) {
            mask |= 1L << measure.qubit();
        }
        return mask;
    }

    /** Writes the outcomes that a sampled basis state gives. */
    public void record(long index, BitSet bits) {
        for (Operation.Measure measure : measurements) {
            bits.set(measure.bit(), (index >>> measure.qubit() & 1) != 0);
        }
    }

    /** The bits as a key of {@code Counts}. */
    public String key(BitSet bits) {
        StringBuilder key = new StringBuilder();
        int bit = 0;
        for (Circuit.Register register : registers) {
            key.append(bit > 0 ? " " : "");
            for (int end = bit + register.size(); bit < end; bit++) {
                key.append(bits.get(bit) ? '1' : '0');
            }
        }
        return key.reverse().toString();
    }
}
