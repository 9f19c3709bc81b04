package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;

/** Counts the CX and one-qubit gates that a circuit expands to, without storing them. */
final class ElementaryCounts {
    /** The gates of the expansion, of every kind. */
    int gates;
    /** The two-qubit gates: one for each that the set allows, and otherwise the CX gates of its expansion. */
    int twoQubitGates;

    private final AllowedGates set;
    private final Elementary elementary = new Elementary(this::addPart);
    private final int mostFromWide;
    /** The parts so far of gates on more than two qubits, and whether such a gate is being expanded now. */
    private int fromWide;

    private boolean inWide;

    /**
     * Counts a circuit.
     *
     * @throws InvalidInputException as soon as its gates on more than two qubits expand to over
     *     {@code mostFromWide} gates
     */
    ElementaryCounts(Circuit circuit, AllowedGates set, int mostFromWide) {
        this.set = set;
        this.mostFromWide = mostFromWide;
        CircuitTraversal.forEachGate(circuit.operations(), this::add);
    }

    private void add(Operation.Unitary gate) {
        int width = gate.controls().size() + gate.targets().size();
        int before = twoQubitGates;
        inWide = width > 2;
        elementary.add(gate);
        if (width == 2 && set.allows(gate)) {
            twoQubitGates = before + 1;
        }
    }

    private void addPart(Operation.Unitary part) {
        gates++;
        twoQubitGates += part.controls().size();
        if (inWide && ++fromWide > mostFromWide) {
            throw new InvalidInputException(
                    "the circuit's wide gates come to more than the limit of " + mostFromWide + " elementary ones");
        }
    }
}
