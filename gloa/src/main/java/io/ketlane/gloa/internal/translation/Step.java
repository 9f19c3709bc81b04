package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.gates.Turn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A circuit's operation on its way into a gate set. */
sealed interface Step {
    /** A constant one-qubit gate, with the set's own gate that it came as, if it did. */
    record Local(int qubit, Turn turn, @Nullable Gate gate) implements Step {
        Local(int qubit, Turn turn) {
            this(qubit, turn, null);
        }
    }

    /** A rotation by an angle that has a parameter. */
    record Spin(int qubit, int axis, Angle angle) implements Step {}

    record Joint(Entangler kind, Operation.Unitary gate) implements Step {
        int qubit(int side) {
            if (gate.controls().isEmpty()) {
                return gate.targets().get(side);
            }
            return side == 0
                    ? gate.controls().getFirst().qubit()
                    : gate.targets().getFirst();
        }

        Angle strength() {
            return kind.strength(gate.gate());
        }
    }

    /** Nothing moves across it on its qubits. */
    sealed interface Wall extends Step {
        List<Integer> qubits();

        /** The steps of a branch's two sides. */
        default List<List<Step>> sides() {
            return List.of();
        }
    }

    /** A measurement, a reset, or one of the set's own gates with several free angles. */
    record Kept(Operation operation) implements Wall {
        @Override
        public List<Integer> qubits() {
            return operation.qubits();
        }
    }

    record Barrier(List<Integer> qubits) implements Wall {}

    record Branch(Operation.If original, List<Step> then, List<Step> otherwise) implements Wall {
        @Override
        public List<Integer> qubits() {
            return original.qubits();
        }

        @Override
        public List<List<Step>> sides() {
            return List.of(then, otherwise);
        }
    }
}
