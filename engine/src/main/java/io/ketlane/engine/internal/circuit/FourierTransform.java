package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/** The quantum Fourier transform's gates. */
public final class FourierTransform {
    private FourierTransform() {}

    /** On a register given least significant first. Without the closing swaps, the result's bits are reversed. */
    public static List<Unitary> withoutSwaps(List<Integer> register) {
        List<Unitary> gates = new ArrayList<>();
        for (int high = register.size() - 1; high >= 0; high--) {
            gates.add(Operation.of(Gate.H, register.get(high)));
            for (int low = high - 1; low >= 0; low--) {
                gates.add(Operation.of(Gate.p(Math.scalb(Math.PI, low - high)), register.get(high))
                        .controlledBy(register.get(low)));
            }
        }
        return gates;
    }
}
