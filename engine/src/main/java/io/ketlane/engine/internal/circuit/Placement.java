package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Operation;
import java.util.List;
import java.util.Map;

/**
 * Where the qubits of a circuit that was cut down to its used ones came from, since noise goes by the declared ones. One
 * more qubit, the <em>spare</em>, may follow the used ones. It stays 0, and is measured in place of all the others.
 *
 * @param declared each used qubit's declared number
 * @param spareSources for each bit that the spare is measured into, the declared qubit that it stands for there
 * @param addedMeasurements whether the declared circuit had no measurement, so that all here were added
 */
public record Placement(List<Integer> declared, Map<Integer, Integer> spareSources, boolean addedMeasurements) {
    /** How many qubits come before the spare. */
    public int used() {
        return declared.size();
    }

    /** The declared qubit that a listed measurement reads. */
    public int source(Operation.Measure measure) {
        return measure.qubit() < used() ? declared.get(measure.qubit()) : spareSources.getOrDefault(measure.bit(), 0);
    }

    /** The same for a qubit of a {@link PlacedScript}, which gives an unused one as {@link #used} plus its number. */
    public int source(int scriptQubit) {
        return scriptQubit < used() ? declared.get(scriptQubit) : scriptQubit - used();
    }
}
