package io.ketlane.engine;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.internal.support.TextInput;
import java.util.List;

/**
 * A real multiple of a product of Paulis. With no letters, it is a multiple of the identity.
 *
 * @param coefficient the multiple
 * @param letters X, Y or Z for each of the qubits, in their order
 * @param qubits distinct qubits
 */
public record PauliTerm(double coefficient, String letters, List<Integer> qubits) {
    /** Checks that the letters and the qubits match. */
    public PauliTerm {
        qubits = List.copyOf(qubits);
        if (letters.length() != qubits.size() || letters.chars().anyMatch(letter -> Axis.ofLetter(letter) == null)) {
            throw new InvalidInputException("a term needs X, Y or Z for each of its " + qubits.size() + " qubits, not "
                    + TextInput.quote(letters));
        }
    }
}
