package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What every gate is reduced to. Two primitives commute unless one targets a qubit that the other touches. */
public sealed interface Primitive {
    /** The qubits whose 0 and 1 it mixes or exchanges. */
    long targets();

    /** The qubits that it only looks at. */
    long reads();

    /** Its time, where a sweep of the paired-rotation kernel over the state is 1. */
    double cost();

    /** One gate of a fused run: a fixed matrix, or a rotation whose angle has a parameter. */
    record Factor(Matrix2 fixed, Gate.Kind axis, @Nullable Angle angle) {
        Factor(Matrix2 fixed) {
            this(fixed, Gate.Kind.UNITARY, null);
        }

        public Matrix2 matrix(ToDoubleFunction<String> binding) {
            return angle == null ? fixed : GateMatrices.rotation(axis, angle.value(binding));
        }
    }

    /** A run of one-qubit gates, in time order. */
    record Rotation(int qubit, List<Factor> factors) implements Primitive {
        public boolean isConstant() {
            return factors.size() == 1 && factors.getFirst().angle == null;
        }

        public Matrix2 matrix(ToDoubleFunction<String> binding) {
            Matrix2 product = factors.getFirst().matrix(binding);
            for (int i = 1; i < factors.size(); i++) {
                product = factors.get(i).matrix(binding).times(product);
            }
            return product;
        }

        @Override
        public long targets() {
            return 1L << qubit;
        }

        @Override
        public long reads() {
            return 0;
        }

        @Override
        public double cost() {
            return 0.5;
        }
    }

    /** {@code exp(i weight · angle · Z…Z)} on the mask's qubits, where no angle counts as 1. */
    record Phase(long mask, double weight, @Nullable Angle angle) implements Primitive {
        @Override
        public long targets() {
            return 0;
        }

        @Override
        public long reads() {
            return mask;
        }

        @Override
        public double cost() {
            return 0;
        }
    }

    /** X, or CX when {@code control} holds a qubit's bit. It moves no data, but changes where data is looked for. */
    record Flip(int target, long control) implements Primitive {
        @Override
        public long targets() {
            return 1L << target;
        }

        @Override
        public long reads() {
            return control;
        }

        @Override
        public double cost() {
            return 0.03;
        }
    }

    /** The qubits in {@code mask} must equal those bits of {@code values}. */
    record Controls(long mask, long values) {
        public static final Controls NONE = new Controls(0, 0);

        Controls and(int qubit, boolean onOne) {
            return new Controls(mask | 1L << qubit, onOne ? values | 1L << qubit : values);
        }

        public Controls within(long qubits) {
            return new Controls(mask & qubits, values & qubits);
        }

        public int count() {
            return Long.bitCount(mask);
        }

        public boolean accept(long index) {
            return (index & mask) == values;
        }

        /** The share of a sweep's time that is left, which is never nothing, since each pass must be set up. */
        double share() {
            return Math.scalb(1.0, -Math.min(count(), 3));
        }
    }

    /** Any 2×2 matrix, unitary or not, chosen by the value of the select qubits. Each takes eight numbers. */
    record Multiplexer(int target, int[] selects, Controls controls, double[] matrices) implements Primitive {
        @Override
        public long targets() {
            return 1L << target;
        }

        @Override
        public long reads() {
            return controls.mask | Bits.of(selects);
        }

        @Override
        public double cost() {
            return 1.1 * controls.share();
        }
    }

    /** A matrix on two or more qubits, by rows and interleaved. */
    record Dense(int[] qubits, Controls controls, double[] matrix) implements Primitive {
        static double cost(int qubits) {
            return 0.4 + 0.45 * (1 << qubits);
        }

        @Override
        public long targets() {
            return Bits.of(qubits);
        }

        @Override
        public long reads() {
            return controls.mask;
        }

        @Override
        public double cost() {
            return cost(qubits.length) * controls.share();
        }
    }

    /** Takes basis state i of the qubits to {@code images[i]}. */
    record Permutation(int[] qubits, Controls controls, int[] images) implements Primitive {
        @Override
        public long targets() {
            return Bits.of(qubits);
        }

        @Override
        public long reads() {
            return controls.mask;
        }

        @Override
        public double cost() {
            return 5 * controls.share();
        }
    }
}
