package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.access.CircuitExtras;
import java.util.Collection;

/** What a compiler must carry over to, or add to, a circuit that it builds, beside the operations. */
public final class Annotations {
    private Annotations() {}

    /**
     * The same circuit, whose OpenQASM calls a gate by its name in this set wherever it has one there, and adds no gates
     * for the global phase. Otherwise SX is written as {@code v}, P as {@code u1} and U as {@code u3}, and SWAP, RXX, RYY
     * and RZZ are expanded. A controlled gate's name has a c for each control, as {@code cp} has. Other names are ignored.
     * Binding, inverting and appending the circuit keep the names.
     */
    public static Circuit withGateNames(Circuit circuit, Collection<String> names) {
        return CircuitExtras.with(circuit, CircuitExtras.of(circuit).withGateNames(names));
    }

    /** The same circuit, whose classical bits start as those of another with the same registers do. */
    public static Circuit withPresetOf(Circuit circuit, Circuit source) {
        return CircuitExtras.with(
                circuit,
                CircuitExtras.of(circuit).withPreset(CircuitExtras.of(source).preset()));
    }
}
