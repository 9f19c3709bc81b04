package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.algebra.Svd;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.List;
import java.util.stream.Stream;

/**
 * One step of the block-ZXZ form of the quantum Shannon decomposition (Krol and Al-Ars, arXiv:2403.13692). It writes a
 * unitary as four unitaries on one qubit fewer, and three multiplexed rotations. It needs only polar factors, which
 * stay accurate where singular values repeat.
 */
record BlockZxz(Decomposer decomposer) {
    /**
     * Larger parts are left as they are. Only a few steps are that large, so they gather little error, and their
     * products are dear.
     */
    private static final int MAX_REUNITARISED_SIZE = 64;
    /** {@code U = diag(a1, a2) · H · diag(I, b) · H · diag(I, c)}, with the Hadamards on the top qubit. */
    private record ZxzFactors(Dense a1, Dense a2, Dense b, Dense c) {}

    StepSequence of(Dense u, List<Integer> qubits) {
        Decompositions algebra = decomposer.algebra;
        List<Integer> lower = qubits.subList(0, qubits.size() - 1);
        int top = qubits.getLast();
        ZxzFactors factors = factors(u);
        Interrupts.check();
        List<Demultiplexed> outer = Decomposer.map(
                List.of(List.of(Dense.identity(u.rows / 2, u.rows / 2), factors.c), List.of(factors.a1, factors.a2)),
                lower.size(),
                choice -> Demultiplexed.of(choice.get(0), choice.get(1), algebra));
        Interrupts.check();
        Demultiplexed first = outer.get(0);
        Demultiplexed last = outer.get(1);
        // Each outer rotation omits the CX next to its Hadamard. Moved past the Hadamard, that is a CZ, which the
        // middle factor absorbs.
        Multiplexers.Open opening = Multiplexers.open(Gate.Kind.RZ, first.angles(), top, lower, decomposer.tolerance);
        Multiplexers.Open closing = Multiplexers.open(Gate.Kind.RZ, last.angles(), top, lower, decomposer.tolerance);
        Dense onOne = algebra.times(last.before(), algebra.times(factors.b, first.after()));
        negate(onOne, closing.omitted(), opening.omitted());
        Demultiplexed middle = Demultiplexed.of(algebra.times(last.before(), first.after()), onOne, algebra);
        List<StepSequence> parts = decomposer.ofEach(
                Stream.of(first.before(), middle.before(), middle.after(), last.after())
                        .map(this::reunitarised)
                        .toList(),
                lower);
        return parts.get(0)
                .then(opening.circuit())
                .local(top, Matrix2.H)
                .then(parts.get(1))
                .then(Multiplexers.rz(middle.angles(), top, lower, decomposer.tolerance))
                .then(parts.get(2))
                .local(top, Matrix2.H)
                .then(closing.circuit().reversed())
                .then(parts.get(3));
    }

    /** Multiplies by Z on the qubits in one mask from the left, and on those in another from the right. */
    static void negate(Dense matrix, int left, int right) {
        for (int r = 0; r < matrix.rows; r++) {
            for (int c = 0; c < matrix.columns; c++) {
                if (Integer.bitCount((r & left) ^ (c & right)) % 2 == 1) {
                    matrix.set(r, c, matrix.get(r, c).times(-1));
                }
            }
        }
    }

    /** The unitary polar factors of two blocks that stand side by side in a unitary, and so share singular vectors. */
    static List<Dense> polarFactors(Dense x, Dense y, Decompositions algebra) {
        Eigen gram = algebra.eigen(algebra.times(x, x.adjoint()));
        return Decomposer.map(List.of(x, y), Integer.numberOfTrailingZeros(x.rows), block -> {
            Svd svd = algebra.svd(block, gram);
            return algebra.times(svd.left(), svd.right());
        });
    }

    private ZxzFactors factors(Dense u) {
        Decompositions algebra = decomposer.algebra;
        int half = u.rows / 2;
        Dense x = u.block(0, 0, half, half);
        Dense y = u.block(0, half, half, half);
        List<Dense> polar = polarFactors(x, y, algebra);
        Dense inverseC = algebra.times(polar.get(1).adjoint(), polar.get(0)).times(Complex.I);
        Dense a1 = algebra.times(y, inverseC).add(Complex.ONE, x);
        Dense a2 =
                algebra.times(u.block(half, half, half, half), inverseC).add(Complex.ONE, u.block(half, 0, half, half));
        Dense b = Dense.identity(half, half).times(Complex.of(-1)).add(Complex.of(2), algebra.times(a1.adjoint(), x));
        return new ZxzFactors(a1, a2, b, inverseC.adjoint());
    }

    /**
     * The nearest unitary to a part. Without this, each step would multiply its input's departure from a unitary
     * several times over.
     */
    private Dense reunitarised(Dense part) {
        return part.rows > MAX_REUNITARISED_SIZE ? part : decomposer.algebra.nearestIsometry(part);
    }
}
