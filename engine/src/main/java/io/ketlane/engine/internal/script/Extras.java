package io.ketlane.engine.internal.script;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a circuit from a file may have beside its operations.
 *
 * @param script stands in place of the operations
 * @param preset the classical bits that start as 1; never changed
 * @param phaseWarnings matter only to someone who reads amplitudes
 * @param placement null unless the circuit was cut down to its used qubits
 */
public record Extras(
        @Nullable Script script,
        BitSet preset,
        List<String> warnings,
        List<String> phaseWarnings,
        @Nullable Placement placement) {
    public static final Extras NONE = new Extras(null, new BitSet(), List.of(), List.of());

    public Extras(@Nullable Script script, BitSet preset, List<String> warnings, List<String> phaseWarnings) {
        this(script, preset, warnings, phaseWarnings, null);
    }
}
