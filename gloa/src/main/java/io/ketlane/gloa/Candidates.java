package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.gates.BasicGates;
import io.ketlane.gloa.internal.kernel.GateEntries;
import java.util.Arrays;
import java.util.Objects;

/** A reusable batch of candidate circuits for a {@link FitnessEvaluator}. Each is a row of slots, which start empty. */
public final class Candidates {
    /** The value of a control when a gate has none. */
    public static final int NO_CONTROL = -1;

    /** A placing that no gate has. */
    private static final int EMPTY = 63;

    /** Room for a vector that starts at the last slot. */
    private static final int PADDING = 8;

    private static final BasicGate[] GATES = BasicGate.values();
    private static final long MAX_SLOTS = 1 << 26;

    /** The gate's ordinal times 64, plus 8 times the target, plus the control, or the target again for none. */
    final int[] codes;

    /** What each gate's matrix takes the cosine and sine of, between -π and π. */
    final double[] turns;

    private final int qubits;
    private final int count;
    private final int slots;

    /** A batch of {@code count} candidates with room for {@code slots} gates each. */
    public Candidates(int qubits, int count, int slots) {
        if (qubits < 1 || qubits > Targets.MAX_QUBITS || count < 1 || slots < 1 || (long) count * slots > MAX_SLOTS) {
            throw new InvalidInputException(
                    "a batch has 1 to " + Targets.MAX_QUBITS + " qubits, and 1 to " + MAX_SLOTS + " slots in all");
        }
        this.qubits = qubits;
        this.count = count;
        this.slots = slots;
        codes = new int[count * slots];
        turns = new double[count * slots + PADDING];
        Arrays.fill(codes, EMPTY);
    }

    /** The number of qubits. */
    public int qubits() {
        return qubits;
    }

    /** The number of candidates. */
    public int count() {
        return count;
    }

    /** The number of slots in each. */
    public int slots() {
        return slots;
    }

    /** Puts a gate in a slot. Slots act in order; the angle matters only to a gate that takes one. */
    @SuppressWarnings("EnumOrdinal")
    public void set(int candidate, int slot, BasicGate gate, int target, int control, double angle) {
        if (target < 0
                || target >= qubits
                || control < NO_CONTROL
                || control >= qubits
                || control == target
                || !(Math.abs(angle) <= 1e3)) {
            throw new InvalidInputException("target " + target + ", control " + control + " and angle " + angle
                    + " do not fit " + qubits + " qubits and angles up to 1000");
        }
        int at = index(candidate, slot);
        codes[at] = gate.ordinal() << 6 | target << 3 | (control < 0 ? target : control);
        double turn = angle * GateEntries.rate(gate);
        turns[at] = turn - Math.TAU * Math.rint(turn / Math.TAU);
    }

    /** Empties a slot. */
    public void clear(int candidate, int slot) {
        codes[index(candidate, slot)] = EMPTY;
    }

    /** A candidate as a circuit, without any gate that is only a global phase. */
    public Circuit toCircuit(int candidate) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int at = index(candidate, 0); at < (candidate + 1) * slots; at++) {
            if (codes[at] != EMPTY) {
                int target = codes[at] >> 3 & 7;
                int control = codes[at] & 7;
                BasicGate kind = GATES[codes[at] >> 6];
                Operation.Unitary gate = BasicGates.on(
                        kind, target, control == target ? NO_CONTROL : control, turns[at] / GateEntries.rate(kind));
                if (!gate.targets().isEmpty()) {
                    circuit.add(gate);
                }
            }
        }
        return circuit.build();
    }

    private int index(int candidate, int slot) {
        return Objects.checkIndex(candidate, count) * slots + Objects.checkIndex(slot, slots);
    }
}
