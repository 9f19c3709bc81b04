package io.ketlane.engine.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A real sum of Pauli products in the form that the kernels read. Making one sorts the terms, so keep it. */
public final class PauliSum {
    private final List<PauliString> strings = new ArrayList<>();

    /** Term i has X or Y on the qubits of {@code flips[i]}, and Z or Y on those of {@code signs[i]}. */
    public PauliSum(long[] flips, long[] signs, double[] coefficients) {
        for (int i = 0; i < flips.length; i++) {
            strings.add(PauliString.of(flips[i], signs[i], coefficients[i]));
        }
        strings.sort(Comparator.comparingLong(PauliString::flips));
    }

    public List<PauliString> strings() {
        return strings;
    }
}
