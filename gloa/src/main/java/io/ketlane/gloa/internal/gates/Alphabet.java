package io.ketlane.gloa.internal.gates;

import io.ketlane.gloa.BasicGate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a gate set allows.
 *
 * @param plain the gates that may stand without a control
 * @param controlled those that may take one
 * @param general whether the general one-qubit gate is allowed
 */
public record Alphabet(List<BasicGate> plain, List<BasicGate> controlled, boolean general) {
    public Alphabet {
        plain = plain.stream().distinct().toList();
        controlled = controlled.stream().distinct().toList();
    }

    /** Every gate that appears in any form, in the order given. */
    public List<BasicGate> all() {
        return Stream.concat(plain.stream(), controlled.stream()).distinct().toList();
    }

    /**
     * The rotation axes, of which two make any one-qubit gate. P stands in for RZ, from which a phase sets it apart.
     */
    public List<BasicGate> axes() {
        BasicGate z = plain.contains(BasicGate.RZ) ? BasicGate.RZ : BasicGate.P;
        return Stream.of(z, BasicGate.RY, BasicGate.RX).filter(plain::contains).toList();
    }

    /** The two-qubit gate that layouts use. One with an angle does the most. */
    public Optional<BasicGate> entangler() {
        return Stream.of(BasicGate.P, BasicGate.RZ, BasicGate.X, BasicGate.Z)
                .filter(controlled::contains)
                .findFirst();
    }

    /** Whether every gate of Clifford+T can be written with these, and nothing else does better. */
    public boolean isCliffordT() {
        return controlled.equals(List.of(BasicGate.X))
                && plain.containsAll(List.of(BasicGate.H, BasicGate.S, BasicGate.T))
                && plain.stream().noneMatch(BasicGate::hasAngle);
    }
}
