package io.ketlane.engine;

import io.ketlane.engine.internal.run.PauliString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A real multiple of a product of Paulis, on qubits of any number. Letter i, which is X, Y or Z, is on qubit i of the list. */
record PauliTerm(double coefficient, String letters, List<Integer> qubits) {
    /** One more than its highest qubit. */
    int span() {
        return qubits.isEmpty() ? 0 : Collections.max(qubits) + 1;
    }

    PauliString toMasks() {
        long flips = 0;
        long signs = 0;
        for (int i = 0; i < qubits.size(); i++) {
            flips |= letters.charAt(i) == 'Z' ? 0 : 1L << qubits.get(i);
            signs |= letters.charAt(i) == 'X' ? 0 : 1L << qubits.get(i);
        }
        return PauliString.of(flips, signs, coefficient);
    }

    /** A qubit whose place is -1 is in the state 0, where Z gives 1, and X and Y give 0. */
    PauliTerm placed(int[] places) {
        StringBuilder keptLetters = new StringBuilder();
        List<Integer> kept = new ArrayList<>();
        for (int i = 0; i < qubits.size(); i++) {
            if (places[qubits.get(i)] >= 0) {
                keptLetters.append(letters.charAt(i));
                kept.add(places[qubits.get(i)]);
            } else if (letters.charAt(i) != 'Z') {
                return new PauliTerm(0, "", List.of());
            }
        }
        return new PauliTerm(coefficient, keptLetters.toString(), kept);
    }
}
