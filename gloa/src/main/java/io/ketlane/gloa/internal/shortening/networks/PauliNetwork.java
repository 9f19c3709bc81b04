package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.gloa.internal.shortening.steps.Axis;
import io.ketlane.gloa.internal.shortening.steps.Step;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A narrow circuit without walls, as its rotations, its links, and the Clifford that they come to. */
final class PauliNetwork {
    /** A rotation, about a Pauli on the circuit's inputs. */
    record PauliRotation(long pauli, int phase, Step.Turn turn) {
        /** Whether the two do the same. */
        boolean matches(PauliRotation other) {
            return pauli == other.pauli
                    && Objects.equals(turn.free(), other.turn.free())
                    && turn.angle() == (phase == other.phase ? 1 : -1) * other.turn.angle();
        }
    }

    final int qubits;
    final List<PauliRotation> rotations = new ArrayList<>();
    final List<PauliLink> links = new ArrayList<>();
    final Tableau end;

    PauliNetwork(StepCircuit sketch) {
        qubits = sketch.qubits();
        end = new Tableau(qubits);
        for (Step step : sketch.steps()) {
            end.apply(step);
            if (step instanceof Step.Turn turn) {
                rotations.add(new PauliRotation(
                        end.pauli(turn.qubit(), turn.axis()), end.phase(turn.qubit(), turn.axis()), turn));
            } else if (step instanceof Step.Cx(int a, int b)) {
                links.add(new PauliLink(
                        a,
                        b,
                        end.pauli(a, Axis.Z),
                        end.pauli(b, Axis.X),
                        end.pauli(a, Axis.X),
                        end.pauli(b, Axis.Z),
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
        for (int qubit = 0; qubit < qubits; qubit++) {
            for (int axis = Axis.X; axis <= Axis.Z; axis++) {
                if (end.pauli(qubit, axis) != other.end.pauli(qubit, axis)
                        || end.phase(qubit, axis) != other.end.phase(qubit, axis)) {
                    return false;
                }
            }
        }
        List<PauliRotation> rest = new ArrayList<>(other.rotations);
        for (PauliRotation rotation : rotations) {
            int at = 0;
            while (at < rest.size() && !rotation.matches(rest.get(at))) {
                if (PackedPaulis.clash(rotation.pauli, rest.get(at++).pauli) != 0) {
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
