package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a circuit that is being translated to a gate set.
 *
 * <p>It differs from the engine's {@code RewriteStep} in what translation needs: a two-qubit gate is any
 * {@link Entangler}, a one-qubit gate is a {@link Quaternion}, and a condition holds the steps of its two sides.
 */
sealed interface DeviceStep {
    /** A constant one-qubit gate. {@code gate} is the gate as it was given, if that is one of the set's. */
    record OneQubit(
            int qubit, Quaternion quaternion, @Nullable Gate gate) implements DeviceStep {
        OneQubit(int qubit, Quaternion quaternion) {
            this(qubit, quaternion, null);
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

    /** An operation that no gate on its qubits may cross. */
    sealed interface Fence extends DeviceStep {
        List<Integer> qubits();

        /** The steps of a condition's two sides, and nothing for any other fence. */
        default List<List<DeviceStep>> sides() {
            return List.of();
        }
    }

    /** A measurement, a reset, or one of the set's own gates with several free angles. */
    record Kept(Operation operation) implements Fence {
        @Override
        public List<Integer> qubits() {
            return operation.qubits();
        }
    }

    record Barrier(List<Integer> qubits) implements Fence {}

    record Conditional(Operation.If original, List<DeviceStep> then, List<DeviceStep> otherwise) implements Fence {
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
