package io.ketlane.engine.internal.access;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads and sets a circuit's {@link Extras}. */
public final class CircuitExtras {
    private CircuitExtras() {}

    public static Extras of(Circuit circuit) {
        return Friend.get().extrasOf(circuit);
    }

    public static Circuit with(Circuit circuit, Extras extras) {
        return Friend.get().with(circuit, extras);
    }

    /** For a circuit whose extras have a script: {@code binder} gives the circuit at some values of its inputs. */
    public static Circuit withBinder(Circuit circuit, Function<Map<String, Double>, Circuit> binder) {
        return Friend.get().withBinder(circuit, binder);
    }

    /** The split of a circuit that has a list of operations, and starts from |0…0⟩. */
    public static FinalMeasurements finalMeasurements(Circuit circuit) {
        return finalMeasurements(circuit, circuit.operations(), true);
    }

    /** The same with other operations in place of the circuit's own, and from any state. */
    public static FinalMeasurements finalMeasurements(Circuit circuit, List<Operation> operations, boolean fromZero) {
        return FinalMeasurements.of(
                circuit.qubits(), circuit.registers(), of(circuit).preset(), operations, fromZero);
    }
}
