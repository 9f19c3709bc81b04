package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a circuit that is being shortened. */
public sealed interface Step {
    /** How many qubits it touches. */
    int width();

    /** One of those. */
    int qubit(int index);

    /** The same step on other qubits. */
    Step on(int[] places);

    record Cx(int control, int target) implements Step {
        /** The Pauli on one of its qubits with which it commutes. */
        public int axisOn(int qubit) {
            return qubit == control ? Axis.Z : Axis.X;
        }

        @Override
        public int width() {
            return 2;
        }

        @Override
        public int qubit(int index) {
            return index == 0 ? control : target;
        }

        @Override
        public Cx on(int[] places) {
            return new Cx(places[control], places[target]);
        }
    }

    /** A step on one qubit. */
    sealed interface Single extends Step {
        int qubit();

        /** Its matrix, if it has no parameter. */
        Matrix2 matrix();

        @Override
        default int width() {
            return 1;
        }

        @Override
        default int qubit(int index) {
            return qubit();
        }
    }

    record Local(int qubit, Clifford gate) implements Single {
        @Override
        public Matrix2 matrix() {
            return gate.matrix();
        }

        @Override
        public Local on(int[] places) {
            return new Local(places[qubit], gate);
        }
    }

    /**
     * A rotation that is no Clifford.
     *
     * @param free an expression in parameters, which {@code angle} then multiplies
     */
    record Turn(int qubit, int axis, double angle, @Nullable Angle free) implements Single {
        @Override
        public Matrix2 matrix() {
            return Axis.rotation(axis, angle);
        }

        /** Whether it is T or T†, but for a Clifford. */
        public boolean isT() {
            return free == null && StepCollector.offClifford(angle - Math.PI / 4) <= StepCollector.ROUNDING;
        }

        @Override
        public Turn on(int[] places) {
            return new Turn(places[qubit], axis, angle, free);
        }
    }

    /**
     * What no gate crosses: a measurement, a reset, a condition or a barrier.
     *
     * @param operation null for a barrier
     */
    record Wall(@Nullable Operation operation, List<Integer> qubits) implements Step {
        @Override
        public int width() {
            return qubits.size();
        }

        @Override
        public int qubit(int index) {
            return qubits.get(index);
        }

        @Override
        public Step on(int[] places) {
            throw new UnsupportedOperationException("a wall stays in its place");
        }
    }

    /** Whether it has a fixed matrix. */
    default boolean isConstant() {
        return !(this instanceof Wall) && !(this instanceof Turn turn && turn.free != null);
    }
}
