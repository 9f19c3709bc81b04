package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A narrow circuit without walls, as its rotations, its links, and the Clifford that they come to. */
final class PauliNetwork {
    /** A rotation, about a Pauli on the circuit's inputs. */
    record PauliRotation(long pauli, boolean negative, RewriteStep.AxisRotation rotation) {
        /** Whether the two do the same. */
        boolean matches(PauliRotation other) {
            return pauli == other.pauli
                    && Objects.equals(rotation.free(), other.rotation.free())
                    && rotation.angle() == (negative == other.negative ? 1 : -1) * other.rotation.angle();
        }
    }

    final int qubits;
    final List<PauliRotation> rotations = new ArrayList<>();
    final List<PauliLink> links = new ArrayList<>();
    final Tableau end;

    PauliNetwork(StepCircuit sketch) {
        qubits = sketch.qubits();
        end = new Tableau(qubits);
        for (RewriteStep step : sketch.steps()) {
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
     * Proves two circuits equal up to a phase: they end in one Clifford, and one's rotations become the other's by
     * exchanging neighbours that commute.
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
