package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import io.ketlane.engine.internal.pauli.Tableau;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a circuit that is being rewritten in CX and one-qubit gates. Decompositions, {@link Peephole} and
 * the passes that shorten whole circuits all work on lists of these.
 *
 * <p>A one-qubit gate has three forms. A {@link MatrixGate} keeps its global phase. A {@link CliffordGate} and a
 * {@link AxisRotation} keep their structure instead, so that gates can be moved across them exactly.
 */
public sealed interface RewriteStep {
    /** How many qubits it touches. */
    int width();

    /** One of those, for an index below {@link #width}. */
    int qubit(int index);

    /** The same step with each qubit q moved to {@code places[q]}. */
    RewriteStep on(int[] places);

    /** Whether it has a fixed matrix. */
    default boolean isConstant() {
        return true;
    }

    /** Appends it to a tableau if it is a CX or a {@link CliffordGate}, and otherwise does nothing. */
    default void applyTo(Tableau tableau) {}

    record Cx(int control, int target) implements RewriteStep {
        /** The Pauli on one of its qubits with which it commutes: Z on the control, and X on the target. */
        public Axis axisOn(int qubit) {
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
        public void applyTo(Tableau tableau) {
            tableau.cx(control, target);
        }

        @Override
        public Cx on(int[] places) {
            return new Cx(places[control], places[target]);
        }
    }

    /** A gate on one qubit. */
    sealed interface OneQubit extends RewriteStep {
        int qubit();

        /** Its matrix, if it {@link #isConstant}. */
        Matrix2 matrix();

        /** {@code G† P G} for this gate G, where that is known to be a Pauli, and otherwise null. */
        @Nullable
        SignedAxis preimage(Axis pauli);

        @Override
        default int width() {
            return 1;
        }

        @Override
        default int qubit(int index) {
            return qubit();
        }
    }

    /** Any constant gate on one qubit. */
    record MatrixGate(int qubit, Matrix2 matrix) implements OneQubit {
        /** It knows only whether it commutes with X and with Z, which is all that a CX asks. */
        @Override
        public @Nullable SignedAxis preimage(Axis pauli) {
            boolean commutes = switch (pauli) {
                case X -> Matrix2.H.times(matrix).times(Matrix2.H).isDiagonal();
                case Y -> false;
                case Z -> matrix.isDiagonal();
            };
            return commutes ? SignedAxis.of(pauli, false) : null;
        }

        @Override
        public MatrixGate on(int[] places) {
            return new MatrixGate(places[qubit], matrix);
        }
    }

    /** A Clifford on one qubit, up to a phase. */
    record CliffordGate(int qubit, Clifford gate) implements OneQubit {
        @Override
        public Matrix2 matrix() {
            return CliffordGates.matrix(gate);
        }

        @Override
        public SignedAxis preimage(Axis pauli) {
            return gate.preimage(pauli);
        }

        @Override
        public void applyTo(Tableau tableau) {
            tableau.apply(qubit, gate);
        }

        @Override
        public CliffordGate on(int[] places) {
            return new CliffordGate(places[qubit], gate);
        }
    }

    /**
     * A rotation about X, Y or Z.
     *
     * @param free an expression in parameters, which {@code angle} then multiplies; or null for a constant angle
     */
    record AxisRotation(
            int qubit, Axis axis, double angle, @Nullable Angle free) implements OneQubit {
        @Override
        public Matrix2 matrix() {
            return AxisGates.rotationMatrix(axis, angle);
        }

        @Override
        public @Nullable SignedAxis preimage(Axis pauli) {
            return pauli == axis ? SignedAxis.of(pauli, false) : null;
        }

        @Override
        public boolean isConstant() {
            return free == null;
        }

        @Override
        public AxisRotation on(int[] places) {
            return new AxisRotation(places[qubit], axis, angle, free);
        }
    }

    /**
     * A unitary on two qubits that a decomposition has yet to write in CX. None is left in a finished circuit.
     *
     * @param first the less significant qubit of the matrix
     * @param secondIsZero whether the other qubit comes in as |0⟩, so that only two columns matter
     */
    record TwoQubitBlock(int first, int second, Dense matrix, boolean secondIsZero) implements RewriteStep {
        @Override
        public int width() {
            return 2;
        }

        @Override
        public int qubit(int index) {
            return index == 0 ? first : second;
        }

        @Override
        public TwoQubitBlock on(int[] places) {
            return new TwoQubitBlock(places[first], places[second], matrix, secondIsZero);
        }
    }

    /**
     * An operation that no gate may cross: a measurement, a reset, a condition or a barrier.
     *
     * @param operation null for a barrier
     */
    record Fence(@Nullable Operation operation, List<Integer> qubits) implements RewriteStep {
        @Override
        public int width() {
            return qubits.size();
        }

        @Override
        public int qubit(int index) {
            return qubits.get(index);
        }

        @Override
        public boolean isConstant() {
            return false;
        }

        @Override
        public RewriteStep on(int[] places) {
            throw new UnsupportedOperationException("a fence stays on its qubits");
        }
    }
}
