package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;

/** Counts what a circuit comes to in CX and one-qubit gates, and keeps none of them. */
final class ElementaryCounts {
    /** All its parts. */
    int gates;
    /** A gate of the set counts as one, and any other as its CX gates. */
    int twoQubitGates;

    private final AllowedGates set;
    private final Elementary elementary = new Elementary(this::addPart);
    private final int mostFromWide;
    private int fromWide;
    private boolean inWide;

    /** @throws InvalidInputException as soon as its gates on more than two qubits have more parts than this */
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
