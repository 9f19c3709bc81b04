package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.synthesis.scoring.CandidateBatch;
import io.ketlane.gloa.internal.synthesis.scoring.GateCodes;

/** A reusable batch of candidate circuits for a {@link FitnessEvaluator}. Each is a row of slots, which start empty. */
public final class Candidates {
    /** The value of a control when a gate has none. */
    public static final int NO_CONTROL = -1;

    private static final long MAX_SLOTS = 1 << 26;

    final CandidateBatch batch;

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
        batch = new CandidateBatch(qubits, count, slots);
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
        batch.set(candidate, slot, GateCodes.of(gate, target, control), GateCodes.kernelAngle(gate, angle));
    }

    /** Empties a slot. */
    public void clear(int candidate, int slot) {
        batch.set(candidate, slot, GateCodes.EMPTY, 0);
    }

    /** A candidate as a circuit, without any gate that is only a global phase. */
    public Circuit toCircuit(int candidate) {
        return batch.toCircuit(candidate);
    }
}
