package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A circuit on at most 32 qubits, with no fence, as a Pauli network: its rotations, its links, and its whole Clifford.
 */
final class PauliNetwork {
    /** A rotation about a Pauli on the circuit's inputs, which has a minus sign if {@code negative}. */
    record PauliRotation(long pauli, boolean negative, RewriteStep.AxisRotation rotation) {
        /** Whether the two are the same unitary. */
        boolean matches(PauliRotation other) {
            return pauli == other.pauli
                    && Objects.equals(rotation.free(), other.rotation.free())
                    && rotation.angle() == (negative == other.negative ? 1 : -1) * other.rotation.angle();
        }
    }

    final int qubits;
    final List<PauliRotation> rotations = new ArrayList<>();
    final List<PauliLink> links = new ArrayList<>();
    /** The product of all the circuit's Cliffords. */
    final Tableau end;

    PauliNetwork(StepCircuit circuit) {
        qubits = circuit.qubits();
        end = new Tableau(qubits);
        for (RewriteStep step : circuit.steps()) {
            step.applyTo(end);
            if (step instanceof RewriteStep.AxisRotation rotation) {
                rotations.add(new PauliRotation(
                        PackedPaulis.preimage(end, rotation.qubit(), rotation.axis()),
                        end.isNegative(rotation.qubit(), rotation.axis()),
                        rotation));
            } else if (step instanceof RewriteStep.Cx(int a, int b)) {
                links.add(new PauliLink(
                        a,
                        b,
                        PackedPaulis.preimage(end, a, Axis.Z),
                        PackedPaulis.preimage(end, b, Axis.X),
                        PackedPaulis.preimage(end, a, Axis.X),
                        PackedPaulis.preimage(end, b, Axis.Z),
                        0,
                        0));
            }
        }
    }

    RotationOrder order() {
        return new RotationOrder(
                rotations.stream().mapToLong(PauliRotation::pauli).toArray());
    }

    /**
     * Whether two circuits can be proved equal up to a phase: their Cliffords have the same product, and one's
     * rotations become the other's by exchanging neighbours that commute.
     */
    boolean isSameAs(PauliNetwork other) {
        if (!end.isSameAs(other.end)) {
            return false;
        }
        List<PauliRotation> rest = new ArrayList<>(other.rotations);
        for (PauliRotation rotation : rotations) {
            int at = 0;
            while (at < rest.size() && !rotation.matches(rest.get(at))) {
                if (PackedPaulis.anticommutation(rotation.pauli, rest.get(at++).pauli) != 0) {
                    return false;
                }
            }
            if (at == rest.size()) {
                return false;
            }
            rest.remove(at);
        }
        return rest.isEmpty();
    }
}
