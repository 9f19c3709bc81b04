package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a gate set allows.
 *
 * @param plain the gates that GLOA's strings may hold without a control. A gate of the set that is no
 *     {@link BasicGate} is represented here by basic gates that stand in for it, and the result is translated
 *     afterwards
 * @param controlled the same for the gates that they may hold with a control
 * @param names every gate allowed, under the engine's name, with a c before it for a control; and u2 and id
 * @param spellings the names as the user gave them, under which the gates are written to a file
 * @param published whether it is a list in the paper's sense, in which each gate may take a control
 */
public record AllowedGates(
        List<BasicGate> plain,
        List<BasicGate> controlled,
        Set<String> names,
        Set<String> spellings,
        boolean published) {
    public AllowedGates {
        plain = plain.stream().distinct().toList();
        controlled = controlled.stream().distinct().toList();
        names = Set.copyOf(names);
        spellings = Set.copyOf(spellings);
    }

    /** Every gate of GLOA's strings, in the order given. */
    public List<BasicGate> all() {
        return Stream.concat(plain.stream(), controlled.stream()).distinct().toList();
    }

    public boolean has(String name) {
        return names.contains(name);
    }

    /** Whether the general one-qubit gate is allowed. */
    public boolean general() {
        return has("u");
    }

    /** Whether every gate is one of the set's, within conditions too. */
    public boolean allowsAll(List<Operation> operations) {
        return operations.stream().allMatch(operation -> switch (operation) {
            case Operation.Unitary gate -> allows(gate);
            case Operation.If branch -> allowsAll(branch.then()) && allowsAll(branch.otherwise());
            default -> true;
        });
    }

    public boolean allows(Operation.Unitary operation) {
        Gate gate = operation.gate();
        if (!operation.controls().isEmpty() || gate.qubits() != 1) {
            Entangler entangler = Entangler.of(operation);
            return entangler != null && has(entangler.label());
        }
        return has(gate.name())
                || (gate.kind() == Gate.Kind.U
                        && has("u2")
                        && isConstant(gate.angles().getFirst(), Math.PI / 2));
    }

    private static boolean isConstant(Angle angle, double value) {
        return angle.isConstant() && angle.value() == value;
    }

    public List<Entangler> entanglers() {
        return Arrays.stream(Entangler.values())
                .filter(entangler -> has(entangler.label()))
                .toList();
    }

    /** Whether it has a two-qubit gate other than SWAP. */
    public boolean entangles() {
        return entanglers().stream().anyMatch(entangler -> entangler != Entangler.SWAP);
    }

    /** The rotations that are listed. P counts as RZ, from which it differs only in a global phase. */
    public List<BasicGate> axes() {
        BasicGate z = has("rz") ? BasicGate.RZ : BasicGate.P;
        return Stream.of(z, BasicGate.RY, BasicGate.RX)
                .filter(axis -> has(BasicGates.name(axis)))
                .toList();
    }

    /** Whether the one-qubit gates make every one-qubit gate exactly. */
    public boolean isContinuous() {
        if (hasAny("u", "u2", "r") || axes().size() > 1) {
            return true;
        }
        // A single axis needs a gate that turns it onto another.
        boolean aboutX = hasAny("sx", "sxdg");
        boolean aboutZ = hasAny("s", "sdg", "t", "tdg");
        return (hasAny("rz", "p") && (aboutX || has("h")))
                || (has("rx") && (aboutZ || has("h")))
                || (has("ry") && (aboutX || aboutZ));
    }

    /**
     * Whether the one-qubit gates generate those of Clifford+T and no more, so that other gates must be approximated.
     */
    public boolean isFinite() {
        return !isContinuous() && hasAny("t", "tdg") && hasAny("h", "sx", "sxdg");
    }

    /**
     * Whether the set is equivalent to Clifford+T: it is finite, it entangles, and its two-qubit gates are Cliffords.
     */
    public boolean isCliffordT() {
        return isFinite() && entangles() && entanglers().stream().allMatch(Entangler::isClifford);
    }

    /**
     * One of the paper's lists, cut down to two rotation axes and its most general controlled gate, if it has those.
     * That loses nothing, and gives a layout search one kind of two-qubit gate. Any other set is returned as it is.
     */
    public AllowedGates narrowed() {
        Optional<BasicGate> entangler = Stream.of(BasicGate.P, BasicGate.RZ, BasicGate.X, BasicGate.Z)
                .filter(controlled::contains)
                .findFirst();
        if (!published || axes().size() < 2 || entangler.isEmpty()) {
            return this;
        }
        List<BasicGate> two = axes().subList(0, 2);
        Set<String> kept = Set.of(
                BasicGates.name(two.get(0)), BasicGates.name(two.get(1)), "c" + BasicGates.name(entangler.get()));
        return new AllowedGates(two, List.of(entangler.get()), kept, spellings, true);
    }

    private boolean hasAny(String... choices) {
        return Arrays.stream(choices).anyMatch(names::contains);
    }
}
