package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Merges each rotation with an earlier one about the same Pauli, however far back, if all between commute with it.
 *
 * <p>Each qubit's X and Z carry a random tag. Cliffords combine the tags by XOR, just as they multiply the Paulis, so
 * equal Paulis have equal tags. A rotation also adds a fresh tag to the axes that do not commute with it, so a Pauli's
 * tag changes when something obstructs it. Equal tags therefore mean both the same Pauli and a clear path, and one
 * look-up in a hash table finds the partner. Tags have 128 bits, which puts a chance match beyond any circuit's reach.
 */
public final class PhaseFolding {
    private record Tag(long low, long high) {
        Tag plus(Tag other) {
            return new Tag(low ^ other.low, high ^ other.high);
        }
    }

    /**
     * A rotation that later ones may merge into.
     *
     * @param index its place among the steps
     * @param negative the sign of its Pauli on the circuit's inputs
     * @param added the tag that it added to the axes that it obstructs
     */
    private record Mergeable(int index, boolean negative, Tag added) {}

    private final RandomGenerator random = Seeds.stream(0, 0);
    private final Map<Tag, Mergeable> mergeable = new HashMap<>();
    private final List<@Nullable RewriteStep> steps = new ArrayList<>();
    private final Tableau tableau;
    private final double tolerance;

    /** The tag of qubit q's X at 2q, and that of its Z at 2q + 1. */
    private final Tag[] tags;

    private double error;

    private PhaseFolding(int qubits, double tolerance) {
        this.tolerance = Math.max(tolerance, StepCollector.EXACT_GATE_ERROR);
        tableau = new Tableau(qubits);
        tags = new Tag[2 * qubits];
        Arrays.setAll(tags, _ -> fresh());
    }

    /**
     * The circuit with its rotations merged. A sum of angles within {@code tolerance} of a Clifford becomes that
     * Clifford. Rotations by free parameters are never merged.
     */
    public static StepCircuit of(StepCircuit circuit, double tolerance) {
        PhaseFolding folding = new PhaseFolding(circuit.qubits(), tolerance);
        circuit.steps().forEach(folding::add);
        StepCollector result = new StepCollector(circuit.qubits(), tolerance);
        folding.steps.stream().filter(Objects::nonNull).forEach(result::add);
        return result.replacing(circuit.replacedBy(List.of(), folding.error));
    }

    private void add(RewriteStep step) {
        switch (step) {
            case RewriteStep.Cx(int control, int target) -> {
                tags[2 * control] = tags[2 * control].plus(tags[2 * target]);
                tags[2 * target + 1] = tags[2 * target + 1].plus(tags[2 * control + 1]);
            }
            case RewriteStep.CliffordGate(int qubit, Clifford gate) -> {
                Tag x = tag(qubit, gate.preimage(Axis.X).axis());
                tags[2 * qubit + 1] = tag(qubit, gate.preimage(Axis.Z).axis());
                tags[2 * qubit] = x;
            }
            case RewriteStep.Fence fence -> {
                for (int qubit : fence.qubits()) {
                    obstruct(qubit, Axis.X, fresh());
                    obstruct(qubit, Axis.Z, fresh());
                }
            }
            case RewriteStep.AxisRotation rotation -> {
                if (merged(rotation)) {
                    return;
                }
            }
            default -> throw new IllegalArgumentException(step + " cannot be folded");
        }
        step.applyTo(tableau);
        steps.add(step);
    }

    /** Merges a rotation into its partner and gives true, or else records it as a partner for later ones. */
    private boolean merged(RewriteStep.AxisRotation rotation) {
        Tag tag = tag(rotation.qubit(), rotation.axis());
        boolean negative = tableau.isNegative(rotation.qubit(), rotation.axis());
        Mergeable partner = rotation.isConstant() ? mergeable.get(tag) : null;
        if (partner == null || !(steps.get(partner.index) instanceof RewriteStep.AxisRotation earlier)) {
            Tag added = fresh();
            if (rotation.isConstant()) {
                mergeable.put(tag, new Mergeable(steps.size(), negative, added));
            }
            obstruct(rotation.qubit(), rotation.axis(), added);
            return false;
        }
        int sign = negative == partner.negative ? 1 : -1;
        double sum = Elementary.wrap(earlier.angle() + sign * rotation.angle());
        error += Math.ulp(Math.PI);
        if (StepCollector.distanceToClifford(sum) > tolerance) {
            steps.set(partner.index, new RewriteStep.AxisRotation(earlier.qubit(), earlier.axis(), sum, null));
        } else {
            // The two leave only a Clifford. Adding the partner's tag again removes it, which clears the path for the
            // rotations around the pair. So a circuit followed by its inverse vanishes in one pass.
            error += StepCollector.distanceToClifford(sum);
            steps.set(partner.index, null);
            mergeable.remove(tag);
            obstruct(rotation.qubit(), rotation.axis(), partner.added);
            add(new RewriteStep.CliffordGate(
                    rotation.qubit(), StepCollector.nearestClifford(rotation.axis(), sign * sum)));
        }
        return true;
    }

    /** Adds a tag to a qubit's axes that do not commute with this one. */
    private void obstruct(int qubit, Axis axis, Tag added) {
        if (axis != Axis.X) {
            tags[2 * qubit] = tags[2 * qubit].plus(added);
        }
        if (axis != Axis.Z) {
            tags[2 * qubit + 1] = tags[2 * qubit + 1].plus(added);
        }
    }

    private Tag tag(int qubit, Axis axis) {
        return switch (axis) {
            case X -> tags[2 * qubit];
            case Y -> tags[2 * qubit].plus(tags[2 * qubit + 1]);
            case Z -> tags[2 * qubit + 1];
        };
    }

    private Tag fresh() {
        return new Tag(random.nextLong(), random.nextLong());
    }
}
