package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What every gate is reduced to. Two primitives commute unless one targets a qubit that the other touches. */
public sealed interface Primitive {
    /** The qubits whose 0 and 1 it mixes or exchanges. */
    long targets();

    /** The qubits that it only looks at. */
    long reads();

    /** Its time, where a sweep of a rotation kernel over the state is 1. */
    double cost();

    /** The qubits that it targets or reads. */
    default long qubitMask() {
        return targets() | reads();
    }

    /** The adjoint of each square matrix of an array. */
    private static double[] adjoints(double[] matrices, int size) {
        double[] adjoints = new double[matrices.length];
        for (int entry = 0; entry < matrices.length / 2; entry++) {
            int within = entry % (size * size);
            int mirrored = entry - within + within % size * size + within / size;
            adjoints[2 * entry] = matrices[2 * mirrored];
            adjoints[2 * entry + 1] = -matrices[2 * mirrored + 1];
        }
        return adjoints;
    }

    /** One gate of a fused run: a fixed matrix, or a rotation whose angle has a parameter. */
    record OneQubitGate(
            Matrix2 fixed, Gate.Kind axis, @Nullable Angle angle) {
        OneQubitGate(Matrix2 fixed) {
            this(fixed, Gate.Kind.UNITARY, null);
        }

        public Matrix2 matrix(ToDoubleFunction<String> binding) {
            return angle == null ? fixed : GateMatrices.rotation(axis, angle.value(binding));
        }
    }

    /** A run of one-qubit gates, in time order. */
    record Rotation(int qubit, List<OneQubitGate> factors) implements Primitive {
        /** Two share a sweep. */
        static final double COST = 0.5;

        Rotation(int qubit, Matrix2 matrix) {
            this(qubit, List.of(new OneQubitGate(matrix)));
        }

        /** The matrix, if it {@link #isConstant}. */
        public Matrix2 fixed() {
            return factors.getFirst().fixed;
        }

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
            return COST;
        }
    }

    /**
     * Commuting Pauli rotations that flip the same qubits. The lowest of those is the <em>pivot</em>. Each basis state
     * i whose pivot is 0 is mixed with {@code i ^ flips} by [[cos θ, -sin θ], [sin θ, cos θ]].
     *
     * @param angles θ is the sum of their weighted angles, each negated where i is odd on its mask, which lacks the
     *     pivot
     */
    record PauliRotation(long flips, List<Phase> angles) implements Primitive {
        /** The most independent parities that θ may depend on. A double excitation has four. */
        static final int MAX_RANK = 5;

        @Override
        public long targets() {
            return flips;
        }

        @Override
        public long reads() {
            long reads = 0;
            for (int i = 0; i < angles.size(); i++) {
                reads |= angles.get(i).mask;
            }
            return reads & ~flips;
        }

        @Override
        public double cost() {
            return Rotation.COST;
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

    /** A primitive that acts only where its controls hold. */
    sealed interface Controlled extends Primitive {
        Controls controls();

        /** The same under other controls. */
        Controlled with(Controls others);

        Controlled adjoint();
    }

    /** Any 2×2 matrix, unitary or not, chosen by the value of the select qubits. Each takes eight numbers. */
    record Multiplexer(int target, int[] selects, Controls controls, double[] matrices) implements Controlled {
        @Override
        public Controlled with(Controls others) {
            return new Multiplexer(target, selects, others, matrices);
        }

        @Override
        public Controlled adjoint() {
            return new Multiplexer(target, selects, controls, adjoints(matrices, 2));
        }

        public static Multiplexer controlledX(int target, Controls controls) {
            return new Multiplexer(target, new int[0], controls, Matrix2.X.toArray());
        }

        /** Whether it only exchanges amplitudes. */
        public boolean isX() {
            return selects.length == 0 && Arrays.equals(matrices, Matrix2.X.toArray());
        }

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
            return controls.share();
        }
    }

    /** A matrix on two or more qubits, by rows and interleaved. */
    record DenseGate(int[] qubits, Controls controls, double[] matrix) implements Controlled {
        @Override
        public Controlled with(Controls others) {
            return new DenseGate(qubits, others, matrix);
        }

        @Override
        public Controlled adjoint() {
            return new DenseGate(qubits, controls, adjoints(matrix, 1 << qubits.length));
        }

        static double cost(int qubits) {
            return qubits == 2 ? 1.4 : 0.4 * (1 << qubits);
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
    record Permutation(int[] qubits, Controls controls, int[] images) implements Controlled {
        @Override
        public Controlled with(Controls others) {
            return new Permutation(qubits, others, images);
        }

        @Override
        public Controlled adjoint() {
            int[] origins = new int[images.length];
            for (int i = 0; i < images.length; i++) {
                origins[images[i]] = i;
            }
            return new Permutation(qubits, controls, origins);
        }

        /** Pairs of basis states whose exchange, one pair after another, makes the permutation. */
        public int[] swaps() {
            int[] swaps = new int[2 * images.length];
            int count = 0;
            boolean[] seen = new boolean[images.length];
            for (int first = 0; first < images.length; first++) {
                // A cycle's first place hands each amplitude on to its image, and takes the one that was there.
                for (int next = images[first]; next > first && !seen[next]; next = images[next]) {
                    seen[next] = true;
                    swaps[count++] = first;
                    swaps[count++] = next;
                }
            }
            return Arrays.copyOf(swaps, count);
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
            return controls.share();
        }
    }
}
