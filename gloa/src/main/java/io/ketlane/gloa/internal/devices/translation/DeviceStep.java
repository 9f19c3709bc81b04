package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A circuit's operation on its way into a gate set. */
sealed interface DeviceStep {
    /** A constant one-qubit gate, with the set's own gate that it came as, if it did. */
    record OneQubit(int qubit, Quaternion turn, @Nullable Gate gate) implements DeviceStep {
        OneQubit(int qubit, Quaternion turn) {
            this(qubit, turn, null);
        }
    }

    /** A rotation by an angle that has a parameter. */
    record Parametric(int qubit, Axis axis, Angle angle) implements DeviceStep {}

    record TwoQubit(Entangler kind, Operation.Unitary gate) implements DeviceStep {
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
    sealed interface Wall extends DeviceStep {
        List<Integer> qubits();

        /** The steps of a branch's two sides. */
        default List<List<DeviceStep>> sides() {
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

    record Conditional(Operation.If original, List<DeviceStep> then, List<DeviceStep> otherwise) implements Wall {
        @Override
        public List<Integer> qubits() {
            return original.qubits();
        }

        @Override
        public List<List<DeviceStep>> sides() {
            return List.of(then, otherwise);
        }
    }
}
