package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;
import io.ketlane.engine.internal.algebra.Svd;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import java.util.List;

/**
 * Decomposes 2^m orthonormal columns, for m ≥ 1, on qubits of which all but the first m come in as |0⟩. The top qubit
 * is split off by a cosine-sine decomposition. Its two halves span at most twice as many columns, so what is left is
 * again an isometry, and no wider than the rank requires.
 */
record Isometries(Decomposer decomposer) {
    StepSequence of(Dense v, List<Integer> qubits) {
        if (v.rows == v.columns) {
            return decomposer.of(v, qubits);
        } else if (qubits.size() == 2) {
            return new StepSequence()
                    .add(new RewriteStep.TwoQubitBlock(qubits.get(0), qubits.get(1), completed(v), true));
        }
        Interrupts.check();
        int half = v.rows / 2;
        Dense upper = v.block(0, 0, half, v.columns);
        Dense lower = v.block(half, 0, half, v.columns);
        Dense span = span(upper, lower);
        if (span.columns < half) {
            upper = decomposer.algebra.times(span.adjoint(), upper);
            lower = decomposer.algebra.times(span.adjoint(), lower);
        }
        Dense small = decomposer.algebra.nearestIsometry(
                new Dense(2 * span.columns, v.columns).put(0, 0, upper).put(span.columns, 0, lower));
        if (small.rows == 4) {
            return of(small, List.of(qubits.getFirst(), qubits.getLast()))
                    .then(of(span, qubits.subList(0, qubits.size() - 1)));
        }
        return split(small, span, qubits);
    }

    /**
     * A unitary with these first columns. The guess for each other column is one of these with the fresh qubits
     * flipped. A circuit of CX from the inputs has just such columns, so its structure is kept.
     */
    static Dense completed(Dense v) {
        Dense guess = new Dense(v.rows, v.rows);
        for (int r = 0; r < v.rows; r++) {
            for (int c = 0; c < v.rows; c++) {
                guess.set(r, c, v.get(r ^ (c & -v.columns), c % v.columns));
            }
        }
        return Decompositions.orthonormal(guess, v.rows);
    }

    /** Orthonormal columns that span both halves, or the identity if they would fill the space. */
    private Dense span(Dense upper, Dense lower) {
        int inputs = upper.columns;
        if (inputs < upper.rows) {
            Svd svd = decomposer.algebra.svd(
                    new Dense(2 * inputs, upper.rows).put(0, 0, upper.adjoint()).put(inputs, 0, lower.adjoint()));
            int width = svd.values()[inputs] > decomposer.tolerance ? 2 * inputs : inputs;
            if (width < upper.rows) {
                return svd.right().block(0, 0, width, upper.rows).adjoint();
            }
        }
        return Dense.identity(upper.rows, upper.rows);
    }

    /**
     * Splits off the top qubit. The upper and lower halves of {@code small} are {@code L₀ cos(θ) R} and {@code L₁
     * sin(θ) R}. So the circuit is R, an RY of the top qubit by θ, then L₀ or L₁ as the top qubit selects, and last the
     * span.
     */
    private StepSequence split(Dense small, Dense span, List<Integer> qubits) {
        Decompositions algebra = decomposer.algebra;
        int half = small.rows / 2;
        Dense upper = small.block(0, 0, half, small.columns);
        Dense lower = small.block(half, 0, half, small.columns);
        List<Dense> polar = BlockZxz.polarFactors(upper.adjoint(), lower.adjoint(), algebra);
        Eigen rotationAngles = algebra.eigenOfUnitary(
                algebra.times(polar.get(0), upper).add(Complex.I, algebra.times(polar.get(1), lower)));
        List<Integer> inputs = qubits.subList(0, Integer.numberOfTrailingZeros(small.columns));
        List<Integer> middle = qubits.subList(0, Integer.numberOfTrailingZeros(half));
        int top = qubits.getLast();
        double[] angles =
                Arrays.stream(rotationAngles.values()).map(angle -> 2 * angle).toArray();
        Multiplexers.Open rotation = Multiplexers.open(Gate.Kind.RY, angles, top, inputs, decomposer.tolerance);
        Dense onZero = algebra.times(rotationAngles.right(), polar.get(0)).adjoint();
        Dense onOne = algebra.times(rotationAngles.right(), polar.get(1)).adjoint();
        BlockZxz.negate(onOne, 0, rotation.omitted());
        Demultiplexed parts = Demultiplexed.of(
                Decompositions.orthonormal(onZero, half), Decompositions.orthonormal(onOne, half), algebra);
        return decomposer
                .of(rotationAngles.right(), inputs)
                .then(rotation.circuit())
                .then(of(parts.before().block(0, 0, half, small.columns), middle))
                .then(Multiplexers.rz(parts.angles(), top, middle, decomposer.tolerance))
                .then(of(algebra.times(span, parts.after()), qubits.subList(0, qubits.size() - 1)));
    }
}
