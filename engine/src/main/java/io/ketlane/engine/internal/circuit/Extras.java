package io.ketlane.engine.internal.circuit;

import io.ketlane.engine.Circuit;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a circuit may have beside its operations.
 *
 * @param script stands in place of the operations
 * @param preset the classical bits that start as 1; never changed
 * @param phaseWarnings matter only to someone who reads amplitudes
 * @param placement null unless the circuit was cut down to its used qubits
 * @param barriers in time order
 * @param gateNames the names that its gates are to be written under, where they have several
 */
public record Extras(
        @Nullable Script script,
        BitSet preset,
        List<String> warnings,
        List<String> phaseWarnings,
        @Nullable Placement placement,
        List<Circuit.Barrier> barriers,
        Set<String> gateNames) {
    public static final Extras NONE = new Extras(null, new BitSet(), List.of(), List.of());

    public Extras(@Nullable Script script, BitSet preset, List<String> warnings, List<String> phaseWarnings) {
        this(script, preset, warnings, phaseWarnings, null, List.of(), Set.of());
    }

    public Extras withPreset(BitSet other) {
        return new Extras(script, other, warnings, phaseWarnings, placement, barriers, gateNames);
    }

    public Extras withBarriers(List<Circuit.Barrier> others) {
        return new Extras(script, preset, warnings, phaseWarnings, placement, List.copyOf(others), gateNames);
    }

    public Extras withGateNames(Collection<String> others) {
        return new Extras(script, preset, warnings, phaseWarnings, placement, barriers, Set.copyOf(others));
    }
}
